package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Residuals;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the terms of a problem, each with the cheapest kernel that is valid for it. */
public final class Terms {
  private Terms() {}

  /** Returns the terms that read these u and z, with these weights on the stacked rows of A. */
  public static List<Term> of(
      CompiledProblem template, double[] rowWeights, double[] u, double[] z) {
    List<Term> terms = new ArrayList<>();
    template.losses().forEach(rows -> terms.add(loss(rows, template.passes())));
    return withOthers(terms, template, rowWeights, u, z);
  }

  /** Returns whether the one loss is of even curvature, on a matrix that suits panels. */
  public static boolean canUsePanels(CompiledProblem template) {
    if (template.losses().size() != 1 || !template.isScalar()) {
      return false;
    }
    LossRows rows = template.losses().get(0);
    return PanelResiduals.suits(rows.columns())
        && rows.isQuadratic()
        && Vectors.areAll(rows.curvatures(), rows.scalars()[0].curvature());
  }

  /** Returns the terms as {@link #of} does, for a problem that {@link #canUsePanels}. */
  public static List<Term> inPanels(
      CompiledProblem template, double[] rowWeights, double[] u, double[] z) {
    LossRows rows = template.losses().get(0);
    double[] weights = rows.curvatures();
    Residuals panels =
        new PanelResiduals((DenseLines) rows.columns(), weights[0], template.passes().team());
    List<Term> terms = new ArrayList<>();
    terms.add(new QuadraticLossTerm(rows, template.passes(), weights, panels));
    return withOthers(terms, template, rowWeights, u, z);
  }

  private static List<Term> withOthers(
      List<Term> terms, CompiledProblem template, double[] rowWeights, double[] u, double[] z) {
    template.quadratics().forEach(q -> terms.add(new QuadraticFormTerm(q, u, z)));
    template.functions().forEach(function -> terms.add(new FunctionTerm(function, u, z)));
    for (CoupledRows rows : template.coupled()) {
      int from = rows.offset();
      terms.add(
          coupled(
              rows, Arrays.copyOfRange(rowWeights, from, from + rows.size()), template.passes()));
    }
    return terms;
  }

  /** Returns whether the problem is a quadratic loss and one equality, on scalar blocks. */
  public static boolean canCentre(CompiledProblem template) {
    if (template.matrices().size() != 2
        || template.losses().size() != 1
        || template.coupledRows() != 1
        || !template.functions().isEmpty()
        || !template.isScalar()) {
      return false;
    }
    CoupledRows equality = template.coupled().get(0);
    return template.losses().get(0).isQuadratic()
        && !Double.isNaN(equality.h().onlyPoint(0))
        && IntStream.range(0, template.variables())
            .anyMatch(j -> equality.columns().get(j, 0) != 0);
  }

  /** Returns the one term of a problem that {@link #canCentre}. */
  public static Term centred(CompiledProblem template) {
    return new CentredTerm(
        new QuadraticLossTerm(template.losses().get(0), template.passes()),
        template.coupled().get(0));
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
    List<Group> groups = rows.h().groups();
    List<Class<?>> callees = rows.h().classes();
    callees.add(rows.columns().getClass());
    Class<? extends Term> type =
        groups.isEmpty() ? ScalarCoupledTerm.class : GroupCoupledTerm.class;
    return Specialiser.create(Term.class, type, callees, rows, weights, passes);
  }
}
