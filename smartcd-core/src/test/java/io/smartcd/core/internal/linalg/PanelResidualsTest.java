package io.smartcd.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.ShuffledSampler;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelResidualsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void itGivesTheProductsOfOneColumnAtATime(int threads) {
    Random random = new Random(1);
    DenseLines columns = (DenseLines) Lines.columnsOf(LargePlanted.matrix(301, 1390, 1, random));
    Residuals plain = Residuals.of(columns, Vectors.filled(301, 0.5));
    try (Team team = new Team(threads)) {
      PanelResiduals panels = new PanelResiduals(columns, 0.5, team);
      int[] some = IntStream.range(0, 1390).filter(j -> j % 7 != 3).toArray();
      Sampler sampler = new ShuffledSampler(some, panels::panelOf, new SplittableRandom(1));
      int[] order = new int[500];
      for (int batch = 0; batch < 12; batch++) {
        int count = 1 + random.nextInt(order.length);
        sampler.fill(order, count);
        panels.expect(order, count);
        for (int k = 0; k < count; k++) {
          assertThat(panels.dot(order[k], 0.3)).isCloseTo(plain.dot(order[k], 0.3), within(1e-9));
          if (random.nextInt(5) > 0) {
            double du = random.nextGaussian();
            double dz = random.nextGaussian();
            panels.move(order[k], du, dz);
            plain.move(order[k], du, dz);
          }
        }
        if (batch % 3 == 2) {
          assertThat(panels.at(300, 2)).isCloseTo(plain.at(300, 2), within(1e-10));
          panels.set(5, 1);
          plain.set(5, 1);
        }
      }
    }
  }
}
