package com.example.berhu;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.plugin.Plugins;
import java.util.List;
import java.util.Map;

/** min ‖Xw − y‖² / 2 + Σ berhu(w_j), for every weight of the penalty. */
record Regressions(Dataset data, Plugins plugins) implements Family<Weights> {
  @Override
  public Family<Weights> onRows(int[] rows) {
    return new Regressions(data.rows(rows), plugins);
  }

  @Override
  public Formulation<Weights> at(double weight) {
    double[] y =
        data.targets()
            .orElseThrow(() -> new InvalidInputException("the data has no targets"))
            .numbers();
    Problem problem =
        Problem.builder()
            .smooth(plugins.loss("squared", Map.of("target", y)), data.features())
            .separable(new Berhu(weight, 1))
            .build();
    return new Formulation<>() {
      @Override
      public Problem problem(int index) {
        return problem;
      }

      @Override
      public Weights model(List<Point> points) {
        return new Weights(data.columns(), points.get(0).x());
      }
    };
  }

  @Override
  public double[] range() {
    return new double[] {1e3, 1e-3};
  }

  @Override
  public String loss() {
    return "mse";
  }

  @Override
  public double[] coefficients(Weights model) {
    return model.w();
  }
}
