package io.smartcd.testkit;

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
