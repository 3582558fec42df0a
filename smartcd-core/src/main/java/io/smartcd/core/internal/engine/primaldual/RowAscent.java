package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The steps for any h and A. */
final class RowAscent implements DualAscent {

  private final List<Term> terms = new ArrayList<>();
  private final Team team;

  private final class Term {
    final CoupledRows coupled;
    // A stencil takes whole products. Other matrices are read by rows, which threads can share.
    final boolean stencil;
    final Lines rows;
    final double[] steps;
    final double[] y;
    final double[] ahead;
    // Under a stencil, x is scaled in place of its product if every row has one step.
    final boolean even;
    final double[] product;

    Term(CoupledRows coupled, double[] steps, double[] start, boolean extrapolates) {
      this.coupled = coupled;
      this.steps = steps;
      stencil =
          coupled.given() instanceof ImplicitLines
              && (team.size() == 1 || coupled.columns() instanceof ImplicitLines);
      rows = (stencil ? coupled.given() : coupled.columns()).transposed();
      y = coupled.part(start);
      ahead = extrapolates ? y.clone() : y;
      even = stencil && y.length > 0 && Vectors.areAll(steps, steps[0]);
      product = new double[even ? rows.length() : stencil ? y.length : 0];
    }

    void ascend(double[] x, double s, double momentum) {
      if (even) {
        double factor = s * steps[0];
        for (int j = 0; j < x.length; j++) {
          product[j] = factor * x[j];
        }
        rows.addDots(product, ahead);
      } else if (stencil) {
        rows.addDots(x, product);
      }
      boolean scalar = coupled.h().groups().isEmpty();
      team.split(
          y.length,
          (double) rows.entries() + LINE_COST * y.length,
          (from, to) -> {
            if (!even) {
              move(x, s, from, to);
            }
            if (scalar) {
              coupled.h().loops().conjugateProx(ahead, s, steps, from, to);
              extrapolate(momentum, from, to);
            }
          });
      if (!scalar) {
        coupled.h().conjugateProx(ahead, s, steps);
        extrapolate(momentum, 0, y.length);
      }
    }

    private void move(double[] x, double s, int from, int to) {
      if (stencil) {
        for (int i = from; i < to; i++) {
          ahead[i] += s * steps[i] * product[i];
        }
        Arrays.fill(product, from, to, 0);
      } else {
        for (int i = from; i < to; i++) {
          ahead[i] += s * steps[i] * rows.dot(i, x);
        }
      }
    }

    private void extrapolate(double momentum, int from, int to) {
      for (int i = from; i < to && ahead != y; i++) {
        double next = ahead[i];
        ahead[i] += momentum * (next - y[i]);
        y[i] = next;
      }
    }

    void addGradient(double[] sum) {
      Lines columns = coupled.columns();
      double cost = (double) columns.entries() + LINE_COST * sum.length;
      if (stencil || team.sizeFor(cost) == 1) {
        rows.addCombination(ahead, sum);
        return;
      }
      team.split(
          sum.length,
          cost,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              sum[j] += columns.dot(j, ahead);
            }
          });
    }
  }

  RowAscent(CompiledProblem problem, List<double[]> steps, double[] start, boolean extrapolates) {
    team = problem.passes().team();

    for (int k = 0; k < steps.size(); k++) {
      terms.add(new Term(problem.coupled().get(k), steps.get(k), start, extrapolates));
    }
  }

  @Override
  public void ascend(double[] x, double s, double momentum) {
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).ascend(x, s, momentum);
    }
  }

  @Override
  public void addGradient(double[] sum) {
    for (int k = 0; k < terms.size(); k++) {
      terms.get(k).addGradient(sum);
    }
  }

  @Override
  public double[] stacked() {
    double[] all = new double[terms.stream().mapToInt(term -> term.y.length).sum()];
    terms.forEach(term -> System.arraycopy(term.y, 0, all, term.coupled.offset(), term.y.length));
    return all;
  }
}
