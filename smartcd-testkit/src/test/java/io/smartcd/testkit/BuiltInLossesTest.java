package io.smartcd.testkit;

import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.Loss;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.List;
import java.util.stream.Stream;

class BuiltInLossesTest extends LossContract {
  @Override
  protected List<Example<Loss>> examples() {
    double[] weights = {2, 0, 0.5};
    Stream<Example<Loss>> derived =
        Stream.of(
            Example.of(
                "weighted", Losses.weighted(Losses.logistic(new double[] {1, -1, 1}), weights), 3),
            Example.of(
                "weighted envelope",
                Losses.weighted(Losses.envelope(Penalties.l1(1), 0.5), weights),
                3),
            Example.of(
                "counts", Losses.weighted(Losses.poisson(new double[] {0, 3, 40}), weights), 3),
            Example.of(
                "amounts",
                Losses.weighted(Losses.tweedie(new double[] {0, 3, 40}, 1.3), weights),
                3),
            Example.of(
                "offsets",
                Losses.weighted(
                    Losses.shifted(Losses.gamma(new double[] {1, 3, 0.1}), new double[] {1, -2, 0}),
                    weights),
                3),
            Example.of("shifted squares", Losses.shifted(Losses.squared(), weights), 3),
            Example.of("blocks", BlockLossSum.ofRows(3, weights, Losses::multinomial), 9),
            Example.of("vector envelope", Losses.envelope(Constraints.simplex(1), 0.5), 3));
    return Stream.concat(
            Plugins.load().losses().all().stream()
                .flatMap(
                    p ->
                        BuiltIns.variations(p)
                            .map(a -> Example.loss(p.name(), a, BuiltIns.LENGTH))),
            derived)
        .toList();
  }
}
