package io.smartcd.core.internal.term;

import io.smartcd.core.internal.kernel.Specialiser;
import io.smartcd.core.internal.model.CoupledRows;
import io.smartcd.core.internal.model.Group;
import io.smartcd.core.internal.model.LossRows;
import io.smartcd.core.internal.model.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the terms of a problem, each with the cheapest kernel that is valid for it. */
public final class Terms {
  private Terms() {}

  /** Returns the terms that read these u and z, with these weights on the stacked rows of A. */
  public static List<Term> of(Template template, double[] rowWeights, double[] u, double[] z) {
    List<Term> terms = new ArrayList<>();
    template.losses().forEach(rows -> terms.add(loss(rows)));
    template.quadratics().forEach(q -> terms.add(new QuadraticFormTerm(q, u, z)));
    template.functions().forEach(function -> terms.add(new FunctionTerm(function, u, z)));
    for (CoupledRows rows : template.coupled()) {
      int from = rows.offset();
      terms.add(coupled(rows, Arrays.copyOfRange(rowWeights, from, from + rows.size())));
    }
    return terms;
  }

  /** Returns whether the problem is a quadratic loss and one equality, on scalar blocks. */
  public static boolean canCentre(Template template) {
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
  public static Term centred(Template template) {
    return new CentredTerm(
        new QuadraticLossTerm(template.losses().get(0)), template.coupled().get(0));
  }

  private static Term loss(LossRows rows) {
    if (rows.isQuadratic()) {
      return new QuadraticLossTerm(rows);
    }
    if (rows.scalars().length == 0) {
      return new VectorLossTerm(rows);
    }
    List<Class<?>> callees = Specialiser.classesOf(rows.scalars());
    callees.add(rows.columns().getClass());
    return Specialiser.create(Term.class, ScalarLossTerm.class, callees, rows);
  }

  private static Term coupled(CoupledRows rows, double[] weights) {
    List<Group> groups = rows.h().groups();
    List<Class<?>> callees = rows.h().classes();
    callees.add(rows.columns().getClass());
    Class<? extends Term> type =
        groups.isEmpty() ? ScalarCoupledTerm.class : GroupCoupledTerm.class;
    return Specialiser.create(Term.class, type, callees, rows, weights);
  }
}
