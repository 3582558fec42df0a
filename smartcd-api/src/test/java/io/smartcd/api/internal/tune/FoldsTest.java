package io.smartcd.api.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FoldsTest {
  @Test
  void foldsOfClassesAreStratified() {
    Targets targets = Targets.of(IntStream.range(0, 50).mapToDouble(i -> i < 5 ? 1 : 0).toArray());
    int[] foldOf = Folds.of(targets, true, 5, 1);
    assertThat(Arrays.copyOf(foldOf, 5)).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    assertThat(Arrays.stream(foldOf).filter(fold -> fold == 2)).hasSize(10);
    assertThatThrownBy(() -> Folds.of(Targets.of(0, 0, 1), true, 2, 1))
        .hasMessageContaining("class 1 has one row");
  }
}
