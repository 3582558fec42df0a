package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.smartcd.api.function.Loss;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The laws of a {@link Loss}. Extend this class and list some examples.
 *
 * <p>The law that solves a problem needs smartcd-core on the test class path, and is skipped
 * without it.
 */
public abstract class LossContract {
  /** For subclasses. */
  protected LossContract() {}

  /** Returns the losses to test. */
  protected abstract List<Example<Loss>> examples();

  /** Returns one test for each law and example. */
  @TestFactory
  public final Stream<DynamicContainer> laws() {
    assertThat(examples()).as("the examples").isNotEmpty();
    return examples().stream()
        .map(example -> dynamicContainer(example.toString(), lawsOf(example)));
  }

  private static List<DynamicTest> lawsOf(Example<Loss> example) {
    List<LossLaws> pieces = LossLaws.of(example.function(), example.length());
    return List.of(
        dynamicTest("the gradient matches differences", () -> pieces.forEach(LossLaws::gradient)),
        dynamicTest("the loss is convex", () -> pieces.forEach(LossLaws::convex)),
        dynamicTest("declared curvature", () -> pieces.forEach(LossLaws::curvature)),
        dynamicTest("second derivatives", () -> pieces.forEach(LossLaws::hessian)),
        dynamicTest("Fenchel-Young", () -> pieces.forEach(LossLaws::fenchelYoung)),
        dynamicTest("bulk and scratch forms", () -> pieces.forEach(LossLaws::fastForms)),
        dynamicTest(
            "solves a problem as f",
            () -> Roles.solveAsF(example.function(), pieces, example.length())));
  }
}
