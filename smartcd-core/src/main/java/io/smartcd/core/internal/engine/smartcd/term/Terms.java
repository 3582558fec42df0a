package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Residuals;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.RoundFunction;
import java.util.ArrayList;
import java.util.List;

/** Builds the terms of a problem, each with the cheapest kernel that is valid for it. */
public final class Terms {
  private Terms() {}

  /** Returns the terms that read these u and z, with these weights on the stacked rows of A. */
  public static List<Term> of(
      CompiledProblem problem, double[] rowWeights, double[] u, double[] z) {
    List<Term> terms = new ArrayList<>();
    problem.losses().forEach(rows -> terms.add(loss(rows, problem.passes())));
    return withOthers(terms, problem, rowWeights, u, z);
  }

  /** Returns whether the one loss is of even curvature, on a matrix that suits panels. */
  public static boolean canUsePanels(CompiledProblem problem) {
    return problem.losses().size() == 1
        && problem.isScalar()
        && PanelResiduals.suits(problem.losses().get(0).columns())
        && problem.losses().get(0).commonCurvature() > 0;
  }

  /** Returns the terms as {@link #of} does, for a problem that {@link #canUsePanels}. */
  public static List<Term> inPanels(
      CompiledProblem problem, double[] rowWeights, double[] u, double[] z) {
    LossRows rows = problem.losses().get(0);
    double[] weights = rows.curvatures();
    Residuals panels =
        new PanelResiduals((DenseLines) rows.columns(), weights[0], problem.passes().team());
    List<Term> terms = new ArrayList<>();
    terms.add(new QuadraticLossTerm(rows, problem.passes(), weights, panels));
    return withOthers(terms, problem, rowWeights, u, z);
  }

  private static List<Term> withOthers(
      List<Term> terms, CompiledProblem problem, double[] rowWeights, double[] u, double[] z) {
    problem.quadratics().forEach(q -> terms.add(new QuadraticFormTerm(q, u, z)));
    problem.functions().forEach(function -> terms.add(new FunctionTerm(function, u, z)));
    for (CoupledRows rows : problem.coupled()) {

      terms.add(coupled(rows, rows.part(rowWeights), problem.passes()));
    }
    return terms;
  }

  /** Returns the one term of a quadratic loss with one equality. */
  public static Term centred(CompiledProblem problem) {
    return new CentredTerm(
        new QuadraticLossTerm(problem.losses().get(0), problem.passes()), problem.coupled().get(0));
  }

  private static Term loss(LossRows rows, Passes passes) {
    if (rows.isQuadratic()) {
      return new QuadraticLossTerm(rows, passes);
    }
    if (rows.scalars().length == 0) {
      return new VectorLossTerm(rows, passes);
    }
    List<Class<?>> callees = Specialiser.classesOf(rows.scalars());
    callees.add(rows.columns().getClass());
    return Specialiser.create(Term.class, ScalarLossTerm.class, callees, rows, passes);
  }

  private static Term coupled(CoupledRows rows, double[] weights, Passes passes) {
    RoundFunction round = RoundFunction.of(rows);
    if (round != null) {
      return new RoundCoupledTerm(rows, weights, passes, round);
    }
    List<Group> groups = rows.h().groups();
    List<Class<?>> callees = rows.h().classes();
    callees.add(rows.columns().getClass());
    Class<? extends Term> type =
        groups.isEmpty() ? ScalarCoupledTerm.class : GroupCoupledTerm.class;
    return Specialiser.create(Term.class, type, callees, rows, weights, passes);
  }
}
