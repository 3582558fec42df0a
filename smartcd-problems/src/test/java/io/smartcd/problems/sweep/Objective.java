package io.smartcd.problems.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An objective written out term by term, which shares no code with the library. */
final class Objective {
  /** The function a·x + c. */
  record Affine(double[] a, double c) {
    double at(double[] x) {
      double sum = c;
      for (int j = 0; j < a.length; j++) {
        sum += a[j] * x[j];
      }
      return sum;
    }

    /** Returns the size of the terms that {@link #at} adds. */
    double sizeAt(double[] x) {
      return Math.abs(c)
          + IntStream.range(0, a.length).mapToDouble(j -> Math.abs(a[j] * x[j])).sum();
    }

    Affine times(double factor) {
      return new Affine(Arrays.stream(a).map(entry -> factor * entry).toArray(), factor * c);
    }

    Affine plus(double constant) {
      return new Affine(a, c + constant);
    }

    Affine plus(double factor, Affine other) {
      double[] sum = new double[a.length];
      Arrays.setAll(sum, j -> a[j] + factor * other.a[j]);
      return new Affine(sum, c + factor * other.c);
    }
  }

  /** The term weight × log(1 + exp(−margin)). */
  record LogLoss(double weight, Affine margin) {
    double at(double[] x) {
      double m = margin.at(x);
      return weight * (m > 0 ? Math.log1p(Math.exp(-m)) : Math.log1p(Math.exp(m)) - m);
    }
  }

  /** The term weight × exp(power). */
  record Exponential(double weight, Affine power) {
    double at(double[] x) {
      return weight * Math.exp(power.at(x));
    }
  }

  /** The term weight × log Σ exp(score). */
  record LogSumExp(double weight, List<Affine> scores) {
    double logarithm(double[] x) {
      double[] sorted = scores.stream().mapToDouble(t -> t.at(x)).sorted().toArray();
      double top = sorted[sorted.length - 1];
      return top
          + Math.log1p(
              Arrays.stream(sorted, 0, sorted.length - 1).map(s -> Math.exp(s - top)).sum());
    }
  }

  final int variables;
  // The objective is the sum of t, t² / 2, max(0, t), ‖(t, ...)‖ and the terms of the records
  // above.
  final List<Affine> linear = new ArrayList<>();
  final List<Affine> squares = new ArrayList<>();
  final List<Affine> hinges = new ArrayList<>();
  final List<List<Affine>> norms = new ArrayList<>();
  final List<LogLoss> logLosses = new ArrayList<>();
  final List<Exponential> exponentials = new ArrayList<>();
  final List<LogSumExp> logSums = new ArrayList<>();
  // Each must be at most 0.
  final List<Affine> constraints = new ArrayList<>();

  Objective(int variables) {
    this.variables = variables;
  }

  Affine variable(int j) {
    double[] a = new double[variables];
    a[j] = 1;
    return new Affine(a, 0);
  }

  Affine form(double[] a) {
    return new Affine(Arrays.copyOf(a, variables), 0);
  }

  void addSquare(double weight, Affine t) {
    if (weight > 0) {
      squares.add(t.times(Math.sqrt(weight)));
    }
  }

  void addHinge(double weight, Affine t) {
    if (weight > 0) {
      hinges.add(t.times(weight));
    }
  }

  void addNorm(double weight, List<Affine> entries) {
    if (weight > 0 && !entries.isEmpty()) {
      norms.add(entries.stream().map(t -> t.times(weight)).toList());
    }
  }

  void constrain(double lower, Affine t, double upper) {
    if (Double.isFinite(lower)) {
      constraints.add(t.plus(-lower).times(-1));
    }
    if (Double.isFinite(upper)) {
      constraints.add(t.plus(-upper));
    }
  }

  double value(double[] x) {
    return linear.stream().mapToDouble(t -> t.at(x)).sum()
        + squares.stream().mapToDouble(t -> t.at(x) * t.at(x) / 2).sum()
        + hinges.stream().mapToDouble(t -> Math.max(0, t.at(x))).sum()
        + norms.stream().mapToDouble(entries -> length(entries, x)).sum()
        + logLosses.stream().mapToDouble(term -> term.at(x)).sum()
        + exponentials.stream().mapToDouble(term -> term.at(x)).sum()
        + logSums.stream().mapToDouble(term -> term.weight() * term.logarithm(x)).sum();
  }

  /** Returns the size of the numbers whose rounding {@link #value} suffers. */
  double roundingSize(double[] x) {
    return linear.stream().mapToDouble(t -> t.sizeAt(x)).sum()
        + squares.stream().mapToDouble(t -> Math.abs(t.at(x)) * t.sizeAt(x)).sum()
        + hinges.stream().mapToDouble(t -> t.sizeAt(x)).sum()
        + norms.stream().flatMap(List::stream).mapToDouble(t -> t.sizeAt(x)).sum()
        + logLosses.stream().mapToDouble(t -> t.at(x) * t.margin().sizeAt(x)).sum()
        + exponentials.stream().mapToDouble(t -> t.at(x) * (1 + t.power().sizeAt(x))).sum()
        + logSums.stream()
            .mapToDouble(t -> t.weight() * t.scores().stream().mapToDouble(s -> s.sizeAt(x)).sum())
            .sum();
  }

  /** Returns the worst violation of a constraint, relative to 1 plus the size of its terms. */
  double violation(double[] x) {
    return constraints.stream()
        .mapToDouble(t -> Math.max(0, t.at(x)) / (1 + t.sizeAt(x)))
        .max()
        .orElse(0);
  }

  static double length(List<Affine> entries, double[] x) {
    double length = 0;
    for (Affine t : entries) {
      length += t.at(x) * t.at(x);
    }
    return Math.sqrt(length);
  }
}
