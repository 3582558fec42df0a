package io.smartcd.io.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StripesTest {
  @Test
  void everyLineGoesToOnePartitionWhichKnowsItsNumber() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < 150; trial++) {
      int lines = 1 + random.nextInt(60);
      byte[] text = numberedLines(random, lines);
      int head = 1 + random.nextInt(5);
      int partitions = 1 + random.nextInt(5);
      int blockBytes = 1 + random.nextInt(50);
      List<Integer> seen = new ArrayList<>();
      List<Long> places = new ArrayList<>();
      LinePlaces all = new LinePlaces(head, new TreeMap<>());
      for (int k = 0; k < partitions; k++) {
        Stripes stripes =
            new Stripes(new Stripes.Plan(head, blockBytes, k, partitions))
                .of(new ByteArrayInputStream(text));
        List<Integer> own =
            new String(stripes.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> Integer.valueOf(line.strip()))
                .toList();
        assertThat(own)
            .startsWith(
                IntStream.rangeClosed(1, Math.min(head, lines)).boxed().toArray(Integer[]::new));
        for (int line = k == 0 ? 0 : head; line < own.size(); line++) {
          seen.add(own.get(line));
          places.add(stripes.place(line + 1));
        }
        all = all.with(stripes.places());
      }
      assertThat(places.stream().mapToLong(Long::longValue).map(all.lines()).toArray())
          .containsExactly(seen.stream().mapToLong(Integer::longValue).toArray());
      assertThat(seen)
          .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, lines).boxed().toList());
    }
  }

  /** A few lines are longer than any buffer, and the last may have no end. */
  private static byte[] numberedLines(Random random, int lines) {
    StringBuilder text = new StringBuilder();
    for (int line = 1; line <= lines; line++) {
      text.append(line).append(" ".repeat(random.nextInt(random.nextInt(100) == 0 ? 200_000 : 20)));
      text.append(List.of("\n", "\r\n", "\r", "").get(random.nextInt(line < lines ? 3 : 4)));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
