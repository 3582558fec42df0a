package io.smartcd.bench.peers;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.Lines;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The peer liblinear-java, with a data set already in its form and a bias feature of 1. */
final class LiblinearJava {
  // The default of its command for the dual solvers; its iteration limit is also left alone.
  private static final double DEFAULT_DUAL_EPS = 0.1;

  private final Dataset data;
  private final Problem problem = new Problem();

  LiblinearJava(Dataset data) {
    this.data = data;
    Lines rows = Lines.rowsOf(data.features());
    problem.l = rows.count();
    problem.n = rows.length() + 1;
    problem.bias = 1;
    problem.y =
        Arrays.stream(data.targets().orElseThrow().classIndices()).asDoubleStream().toArray();
    problem.x =
        IntStream.range(0, rows.count()).mapToObj(i -> nodes(rows, i)).toArray(Feature[][]::new);
    Linear.disableDebugOutput();
  }

  Run svm(double c, int seed) {
    return train(
        new Parameter(SolverType.L2R_L1LOSS_SVC_DUAL, c, DEFAULT_DUAL_EPS),
        seed,
        planes -> Objectives.svm(data, c, planes));
  }

  private Run train(Parameter parameter, int seed, ToDoubleFunction<List<Plane>> objective) {
    parameter.setRandom(new Random(seed));
    long start = System.nanoTime();
    Model model = Linear.train(problem, parameter);
    double seconds = Run.secondsSince(start);
    List<Integer> labels = Arrays.stream(model.getLabels()).boxed().toList();
    List<Plane> planes =
        IntStream.range(labels.size() == 2 ? 1 : 0, labels.size())
            .map(labels::indexOf)
            .mapToObj(
                label ->
                    new Plane(
                        IntStream.range(1, problem.n)
                            .mapToDouble(j -> model.getDecfunCoef(j, label))
                            .toArray(),
                        model.getDecfunBias(label)))
            .toList();
    return new Run(seconds, Run.STOPPED, Score.of(objective.applyAsDouble(planes)));
  }

  private static Feature[] nodes(Lines rows, int i) {
    return Stream.concat(
            IntStream.range(0, rows.entries(i))
                .filter(k -> rows.value(i, k) != 0)
                .mapToObj(k -> new FeatureNode(rows.index(i, k) + 1, rows.value(i, k))),
            Stream.of(new FeatureNode(rows.length() + 1, 1)))
        .toArray(Feature[]::new);
  }
}
