package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Solver;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** The kit must fail a plugin that is wrong in one method, and by the law about that method. */
class RejectionTest {
  private static final ScalarFunction L1 = Penalties.l1(1);
  private static final VectorFunction L2 = Penalties.l2(1);
  private static final ScalarLoss HUBER = Losses.envelope(L1, 1);

  @Test
  void aWrongProxIsRejected() {
    assertThat(scalar("prox", a -> L1.prox((double) a[0], 1))).contains("the prox minimises");
    assertThat(scalar("prox", a -> L1.prox((double) a[0], 1.01 * (double) a[1])))
        .contains("the prox minimises");
    assertThat(scalar("prox", a -> Math.abs((double) a[0]) > (double) a[1] ? a[0] : 0.0))
        .contains("the prox is firmly non-expansive");
    assertThat(
            scalar(
                "prox",
                a -> (double) a[0] > 10 ? Double.NaN : L1.prox((double) a[0], (double) a[1])))
        .contains("the prox lands in the domain");
    assertThat(scalar("conjugateProx", a -> L1.prox((double) a[0], (double) a[1])))
        .contains("Moreau's identity");
  }

  @Test
  void aFalseClaimIsRejected() {
    assertThat(scalar("conjugate", a -> 0.0)).contains("Fenchel-Young");
    assertThat(scalar("conjugate", a -> L1.conjugate((double) a[0]) + 0.01))
        .contains("Fenchel-Young");
    assertThat(scalar("maxSlope", a -> 0.9)).contains("declared slopes");
    assertThat(scalar("kinkMargin", a -> (double) a[0] == 0 ? 1.0 : 0.0))
        .contains("declared kinks");
    assertThat(scalar("conjugateProxAll", a -> null)).contains("bulk and scratch forms");
    assertThat(vector(Constraints.l2Ball(1), "isLipschitz", a -> true)).contains("declared slopes");
    assertThat(vector(L2, "slopeScale", a -> 0.9)).contains("declared slopes");
    assertThat(vector(L2, "recession", a -> 0.9 * L2.value((double[]) a[0])))
        .contains("declared recession");
    assertThat(vector(Constraints.l2Ball(1), "recession", a -> 0.0)).contains("declared recession");
    assertThat(vector(Constraints.l2Ball(1), "domainSupport", a -> 0.9 * L2.value((double[]) a[0])))
        .contains("declared domain");
    assertThat(scalar("translated", a -> L1.translated(-(double) a[0]))).contains("translation");
  }

  @Test
  void aProjectionThatIsFeasibleButNotNearestIsRejected() {
    Function<Object[], Object> normalise =
        a -> {
          double[] x = (double[]) a[0];
          double total = Arrays.stream(x).map(v -> Math.max(v, 1e-9)).sum();
          Arrays.setAll((double[]) a[2], i -> Math.max(x[i], 1e-9) / total);
          return null;
        };
    assertThat(vector(Constraints.simplex(1), "prox", normalise))
        .contains("the prox minimises")
        .doesNotContain("the prox lands in the domain");
  }

  @Test
  void aWrongLossIsRejected() {
    assertThat(loss("derivative", a -> 0.99 * HUBER.derivative((double) a[0])))
        .contains("the gradient matches differences");
    assertThat(loss("value", a -> Math.log1p(Math.abs((double) a[0]))))
        .contains("the loss is convex");
    assertThat(loss("curvature", a -> 0.9)).contains("declared curvature");
    assertThat(loss("curvature", a -> Double.NaN)).contains("declared curvature");
    assertThat(loss("secondDerivative", a -> 0.1)).contains("second derivatives");
    assertThat(loss("isQuadratic", a -> true)).contains("declared curvature");
    assertThat(loss("conjugate", a -> 0.0)).contains("Fenchel-Young");
    assertThat(loss("derivativeAll", a -> null)).contains("bulk and scratch forms");
  }

  @Test
  void aWrongSolverIsRejected() {
    Solver honest = SmartCd.create();
    Solver unpolished = SmartCd.builder().engine("restarted-smart-cd").build();
    assertThat(solver((p, o) -> unpolished.solve(p, o.toBuilder().tolerance(0.3).build())))
        .contains("reaches the optimum");
    assertThat(solver((p, o) -> honest.solve(p, o.toBuilder().maxEpochs(99).build())))
        .contains("is honest at an epoch limit");
    assertThat(solver((p, o) -> honest.solve(p, o.toBuilder().warmStarts(List.of()).build())))
        .containsOnly("uses a warm start");
    AtomicInteger calls = new AtomicInteger();
    assertThat(
            solver((p, o) -> honest.solve(p, o.toBuilder().seed(calls.incrementAndGet()).build())))
        .contains("repeats itself on any thread");
  }

  @Test
  void theSameWrappersPassWhenNothingIsChanged() {
    assertThat(scalar("none", a -> null)).isEmpty();
    assertThat(vector(L2, "none", a -> null)).isEmpty();
    assertThat(loss("none", a -> null)).isEmpty();
  }

  private static Set<String> scalar(String method, Function<Object[], Object> wrong) {
    return operator(altered(ScalarFunction.class, L1, method, wrong));
  }

  private static Set<String> vector(
      VectorFunction right, String method, Function<Object[], Object> wrong) {
    return operator(altered(VectorFunction.class, right, method, wrong));
  }

  private static Set<String> operator(ProxFunction function) {
    return broken(
        new OperatorContract() {
          @Override
          protected List<Example<ProxFunction>> examples() {
            return List.of(Example.of("wrong", function, 4));
          }
        }.laws());
  }

  private static Set<String> loss(String method, Function<Object[], Object> wrong) {
    return broken(
        new LossContract() {
          @Override
          protected List<Example<Loss>> examples() {
            return List.of(Example.of("wrong", altered(ScalarLoss.class, HUBER, method, wrong), 1));
          }
        }.laws());
  }

  private static Set<String> solver(Solver solver) {
    return broken(
        new SolverContract() {
          @Override
          protected Solver solver() {
            return solver;
          }
        }.laws());
  }

  /** Returns an object that is {@code right} but for one method. */
  private static <T> T altered(
      Class<T> type, T right, String name, Function<Object[], Object> wrong) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("forLength")) {
            return proxy;
          }
          return method.getName().equals(name)
              ? wrong.apply(arguments)
              : method.invoke(right, arguments);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /**
   * Returns the names of the laws that fail, leaving out the slow ones that solve with an operator.
   */
  private static Set<String> broken(Stream<DynamicContainer> examples) {
    Set<String> failed = new TreeSet<>();
    for (DynamicNode law : examples.flatMap(DynamicContainer::getChildren).toList()) {
      try {
        if (!law.getDisplayName().startsWith("solves")) {
          ((DynamicTest) law).getExecutable().execute();
        }
      } catch (AssertionError e) {
        failed.add(law.getDisplayName());
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
    return failed;
  }
}
