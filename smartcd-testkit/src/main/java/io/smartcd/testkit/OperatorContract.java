package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The laws of a {@link ProxFunction}. Extend this class and list some examples.
 *
 * <p>Each law runs on seeded points from 0.01 to 100 in size. Those that solve a problem need
 * smartcd-core on the test class path, and are skipped without it.
 */
public abstract class OperatorContract {
  /** For subclasses. */
  protected OperatorContract() {}

  /** Returns the operators to test. */
  protected abstract List<Example<ProxFunction>> examples();

  /** Returns one test for each law and example. */
  @TestFactory
  public final Stream<DynamicContainer> laws() {
    assertThat(examples()).as("the examples").isNotEmpty();
    return examples().stream()
        .map(example -> dynamicContainer(example.toString(), lawsOf(example)));
  }

  private static List<DynamicTest> lawsOf(Example<ProxFunction> example) {
    SeparableSum sum = SeparableSum.of(example.function(), example.length());
    List<Piece> pieces = Piece.of(sum);
    return List.of(
        dynamicTest("the prox lands in the domain", () -> pieces.forEach(ProxLaws::landsInDomain)),
        dynamicTest("the prox minimises", () -> pieces.forEach(ProxLaws::minimises)),
        dynamicTest("the prox is firmly non-expansive", () -> pieces.forEach(ProxLaws::isFirm)),
        dynamicTest("interior derivatives", () -> pieces.forEach(ClaimLaws::interiorDerivatives)),
        dynamicTest("the loop over blocks", () -> pieces.forEach(ClaimLaws::manyBlocks)),
        dynamicTest("the lifting has the same prox", () -> pieces.forEach(Roles::solveLifted)),
        dynamicTest("Moreau's identity", () -> pieces.forEach(ProxLaws::moreau)),
        dynamicTest("Fenchel-Young", () -> pieces.forEach(ClaimLaws::fenchelYoung)),
        dynamicTest("declared slopes", () -> pieces.forEach(ClaimLaws::subgradientBounds)),
        dynamicTest("declared kinks", () -> pieces.forEach(ClaimLaws::kinks)),
        dynamicTest("declared recession", () -> pieces.forEach(FarLaws::recession)),
        dynamicTest("declared domain", () -> pieces.forEach(FarLaws::domainSupport)),
        dynamicTest("translation", () -> pieces.forEach(FarLaws::translation)),
        dynamicTest("bulk and scratch forms", () -> pieces.forEach(ClaimLaws::fastForms)),
        dynamicTest("solves a problem as g", () -> Roles.solveAsG(sum)),
        dynamicTest("solves a problem as h", () -> Roles.solveAsH(sum)));
  }
}
