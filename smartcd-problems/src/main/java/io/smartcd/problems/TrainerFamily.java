package io.smartcd.problems;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Dataset;

/** The {@link Family} of a {@link Trainer}. */
final class TrainerFamily<M extends Predictor> implements Family<M> {
  private final Trainer<M> trainer;
  private final Dataset data;
  private final PreparedData<M> prepared;

  TrainerFamily(Trainer<M> trainer, Dataset data) {
    this.trainer = trainer;
    this.data = data;

    prepared = trainer.prepare(data);
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public Family<M> onRows(int[] rows) {
    return new TrainerFamily<>(trainer, data.rows(rows));
  }

  @Override
  public Formulation<M> at(double value) {
    return prepared.problems().apply(value);
  }

  @Override
  public double[] range() {
    return prepared.range().get();
  }

  @Override
  public String loss() {
    return prepared.loss();
  }

  @Override
  public double[] coefficients(M model) {
    return prepared.coefficients().apply(model);
  }

  @Override
  public boolean classifies() {
    return prepared.classifies();
  }
}
