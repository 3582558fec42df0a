import org.jspecify.annotations.NullMarked;

/** The laws that an operator, loss or solver plugin must obey, as JUnit contracts. */
@NullMarked
module io.smartcd.testkit {
  requires transitive io.smartcd.api;
  requires transitive org.junit.jupiter.api;
  requires org.assertj.core;

  exports io.smartcd.testkit;
}
