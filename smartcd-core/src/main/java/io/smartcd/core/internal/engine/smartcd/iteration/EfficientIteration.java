package io.smartcd.core.internal.engine.smartcd.iteration;

import io.smartcd.api.Point;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.ShuffledSampler;
import io.smartcd.core.internal.cd.Steps;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2: the iterates of Algorithm 1 as x̂ = c_k u + z and x̄ = c_{k−1} u + z, so that a step
 * touches one block and its columns. Unlike the printed algorithm, u starts at 0 and c is updated.
 */
public final class EfficientIteration implements Steps {
  private final CompiledProblem problem;
  private final Schedule schedule = new Schedule();
  private final double[] u;
  private final double[] z;
  private final List<Term> terms;
  private final Curvatures curvatures;
  private final @Nullable PanelResiduals panels;
  private final Steps loop;
  private double inverseTau0 = 1;
  private double @Nullable [] shares;

  /** Creates the iteration on the terms that a function builds around its u and z. */
  public EfficientIteration(
      CompiledProblem problem, BiFunction<double[], double[], List<Term>> terms) {
    this.problem = problem;
    this.u = new double[problem.variables()];
    this.z = new double[problem.variables()];
    this.terms = terms.apply(u, z);
    this.panels = this.terms.isEmpty() ? null : this.terms.get(0).panels();
    this.curvatures = new Curvatures(problem.blocks());
    List<Class<?>> callees = problem.g().classes();
    this.terms.forEach(term -> callees.add(term.getClass()));
    this.loop = Specialiser.create(Steps.class, StepLoop.class, callees, this, problem);
  }

  /** Computes each block's constants, as it must before a step and after a change of scaling. */
  public void measure() {
    Arrays.fill(curvatures.smooth(), 0);
    Arrays.fill(curvatures.coupling(), 0);
    BlockNorms norms = new BlockNorms(problem);
    terms.forEach(term -> term.addCurvatures(norms, curvatures));
  }

  /** Puts z and the dual centre at a point, with u = 0 and every residual rebuilt. */
  public void moveTo(Point point) {
    System.arraycopy(point.x(), 0, z, 0, z.length);
    Arrays.fill(u, 0);
    double[] y = point.y();
    double[] lossSlopes = point.lossSlopes();
    terms.forEach(term -> term.start(z, y, lossSlopes));
  }

  /** Starts the schedule. It needs u = 0. */
  public void begin(Schedule.Rule rule, double tau0, double beta1) {
    inverseTau0 = 1 / tau0;
    shares = null;
    schedule.start(rule, tau0, beta1);
  }

  /** Starts the schedule of the variant for g = 0: tau_0 = 1, and q_i takes its place in a step. */
  public void beginWithoutG(Schedule.Rule rule, double[] q, double beta1) {
    shares = q;
    schedule.start(rule, 1, beta1);
  }

  @Override
  public void run(int[] order, int count) {
    if (panels != null) {
      panels.expect(order, count);
    }
    loop.run(order, count);
  }

  /** Sets z += c u and u = 0, given every variable that has moved since u was last 0. */
  public void fold(double c, int[] variables, int count) {
    for (int k = 0; k < count; k++) {
      int j = variables[k];
      z[j] += c * u[j];
      u[j] = 0;
    }
    for (Term term : terms) {
      term.fold(c);
    }
  }

  /** Computes the dual variables at the averaged point. */
  public void evaluate() {
    for (Term term : terms) {
      term.evaluate(schedule.lastC(), schedule.lastInverseBeta());
    }
  }

  /** Copies the averaged point and its dual variables, which must have been evaluated. */
  public void copyTo(Snapshot snapshot) {
    double[] x = snapshot.x();
    for (int j = 0; j < x.length; j++) {
      x[j] = averageAt(j);
    }
    terms.forEach(term -> term.writeDuals(snapshot.y(), snapshot.lossSlopes()));
  }

  /** Returns the averaged point with its dual variables, or null if they are not finite. */
  public @Nullable Point average() {
    evaluate();
    Snapshot snapshot = new Snapshot(problem);
    copyTo(snapshot);
    return snapshot.toPoint();
  }

  /** Returns one entry of the averaged point. */
  public double averageAt(int j) {
    return schedule.lastC() * u[j] + z[j];
  }

  /** Returns one entry of z less the averaged point, which is where that is heading. */
  public double leadAt(int j) {
    return -schedule.lastC() * u[j];
  }

  /** Returns a sampler of fresh orders of these blocks, which keeps any panel together. */
  public Sampler shuffled(int[] blocks, SplittableRandom random) {
    return panels == null
        ? new ShuffledSampler(blocks, random)
        : new ShuffledSampler(blocks, panels::panelOf, random);
  }

  public Schedule schedule() {
    return schedule;
  }

  public List<Term> terms() {
    return terms;
  }

  /** Returns the constants that {@link #measure} found. */
  public Curvatures curvatures() {
    return curvatures;
  }

  double[] u() {
    return u;
  }

  double[] z() {
    return z;
  }

  double inverseShare(int block) {
    return shares == null ? inverseTau0 : 1 / shares[block];
  }
}
