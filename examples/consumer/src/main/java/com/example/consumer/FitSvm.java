package com.example.consumer;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import java.util.Locale;

/** Separates four points on a line. The widest margin runs from 0 to 4, so w = 1/2 and b = -1. */
public final class FitSvm {
  private FitSvm() {}

  public static void main(String[] arguments) {
    Matrix points = Matrix.ofRows(new double[][] {{-3}, {0}, {4}, {5}});
    SvmModel model = Svm.builder().c(1.0).build().fit(Dataset.of(points, Targets.of(-1, -1, 1, 1)));
    System.out.printf(
        Locale.ROOT, "w = %.3f, b = %.3f%n", model.coefficients()[0], model.intercept());
  }
}
