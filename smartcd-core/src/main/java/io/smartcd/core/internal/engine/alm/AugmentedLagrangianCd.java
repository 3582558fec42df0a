package io.smartcd.core.internal.engine.alm;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.Centring;
import io.smartcd.core.internal.cd.GapWatch;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian method with one sweep of coordinate descent a subproblem. It solves min
 * w‖Mx − t‖² / 2 + c·x + g(x) over a box, perhaps with a·x = b, when M has fewer rows than columns,
 * as an SVM's dual has.
 *
 * <p>Exact coordinate steps, of curvature w‖M_j‖², are then far shorter than the box. Splitting z =
 * Mx with a penalty parameter κ below w lengthens them by w / κ. {@link MultiplierSweeps} has the
 * iteration.
 */
public final class AugmentedLagrangianCd implements Engine {
  public static final String NAME = "augmented-lagrangian-cd";

  // These were chosen on the SVM sets of the benchmarks.
  private static final double PATIENCE = 30;
  // A dominant row has this share of the curvature of a sample of columns, and this many times the
  // median row's.
  private static final double SHARE = 0.25;
  private static final double OVER_MEDIAN = 30;
  private static final int SAMPLE = 200;

  private final Supplier<SingleLossWorkspace> shared;

  public AugmentedLagrangianCd(Supplier<SingleLossWorkspace> shared) {
    this.shared = shared;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    if (structure.notSingleLoss().isPresent()) {
      return structure.notSingleLoss();
    }
    if (!structure.singleLoss().quadratic || !structure.singleLoss().hasCommonCurvature()) {
      return Optional.of("f is not a quadratic loss of one curvature");
    }
    return MultiplierSweeps.declines(shared.get());
  }

  /** Returns whether its steps would be much longer than exact ones. */
  public boolean lengthensSteps() {
    return MultiplierSweeps.firstPenalty(shared.get()) / shared.get().problem.commonCurvature
        < MultiplierSweeps.LARGEST_SHARE;
  }

  /** Returns whether one row has much of the curvature, so that no one κ suits all the rows. */
  public boolean meetsDominantRow() {
    SingleLossProblem problem = shared.get().problem;
    double[] mean = shared.get().centring.mean;
    double[] column = new double[mean.length];
    double[] curvatures = new double[column.length];
    // The sample costs no more than one sweep, however sparse the columns.
    int stride =
        (int) (problem.variables() / Math.min(SAMPLE, problem.epochCost / column.length)) | 1;
    for (int j = 0; j < problem.variables(); j += stride) {
      Arrays.fill(column, 0);
      problem.columns.addTo(j, 1, column);
      for (int i = 0; i < column.length; i++) {
        double entry = column[i] - problem.a[j] * mean[i];
        curvatures[i] += entry * entry;
      }
    }
    Arrays.sort(curvatures);
    double largest = curvatures[column.length - 1];
    return largest > OVER_MEDIAN * curvatures[(column.length - 1) / 2]
        && largest > SHARE * Vectors.sum(curvatures);
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return turn -> run(monitor, start, turn);
  }

  private Outcome run(Monitor monitor, Start start, Turn turn) {
    MultiplierSweeps.examine(start, monitor);
    SingleLossProblem problem = shared.get().problem;
    Centring centring = shared.get().centring;
    LossRows loss = Objects.requireNonNull(problem.loss);
    double[] x = start.point().x();
    double[] product = monitor.problem().passes().times(problem.columns, x);
    centring.centre(product, problem.excess(x));
    double[] v = new double[product.length];
    loss.gradient(product, v);
    // The loss is ‖v‖² / 2w and this constant.
    double leastLoss = loss.value(product) - Vectors.dot(v, v) / (2 * problem.commonCurvature);
    MultiplierSweeps sweeps = new MultiplierSweeps(shared.get(), monitor, x, v);
    sweeps.excess = problem.excess(x);
    sweeps.multiplier =
        problem.constrained ? start.point().y()[0] + centring.multiplierShift(v) : 0;
    Supplier<@Nullable Point> current =
        () -> problem.point(x, sweeps.multiplier - centring.multiplierShift(v), v);
    GapWatch watch = new GapWatch(monitor, turn, PATIENCE);
    double goal = 0;
    boolean goesOn = true;
    while (goesOn && !monitor.isDone() && (turn.alone() || !sweeps.isNearlyExact())) {
      if (sweeps.sweep(0)) {
        double lossValue = leastLoss + Vectors.dot(v, v) / (2 * problem.commonCurvature);
        double objective = Math.abs(lossValue + problem.valueWithoutRows(x)) + Double.MIN_NORMAL;
        goesOn = watch.goesOn(sweeps.gap() / objective, sweeps.work(), current);
        goal = watch.aim() * objective;
      } else if (sweeps.gap() <= goal) {
        sweeps.revisit();
      }
    }
    return sweeps.isNearlyExact() && !turn.alone()
        ? monitor.outcome(
            Outcome.Stop.DECLINED,
            "exact steps would now do as well",
            watch.next(start, current),
            sweeps.work())
        : watch.stalled(start, sweeps.work(), current);
  }
}
