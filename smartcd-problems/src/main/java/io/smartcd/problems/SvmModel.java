package io.smartcd.problems;

import io.smartcd.api.data.Document;
import io.smartcd.problems.internal.model.LinearClassifier;

/** A fitted {@link Svm}. */
public final class SvmModel extends LinearClassModel {
  SvmModel(LinearClassifier classifier) {
    super(classifier);
  }

  /** Reads what {@link #toDocument} wrote. */
  public static SvmModel fromDocument(Document document) {
    return new SvmModel(LinearClassifier.fromDocument(document));
  }
}
