package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A damaged JSON file is used, or refused with exit code 2. {@code -Dmutations=N} tries N of each
 * kind.
 */
@Timeout(3600)
class JsonMutationTest {
  private static final String PROBLEM =
      """
      {"version": 1, "variables": 4, "linear": [1, 0, -1, 2],
       "quadratic": [[2, 1, 0, 0], [1, 2, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
       "smooth": [{"type": "huber", "matrix": [[1, 2, 0, 1], [0, 1, 1, 3]], "target": [1, 2], "threshold": 2},
                  {"type": "logistic", "label": [1, -1, 1, 1], "weight": 0.5}],
       "separable": [{"type": "box", "lower": "-inf", "upper": [1, "inf"], "range": [0, 2]},
                     {"type": "l2", "blockSize": 2, "rules": [{"scale": 2}, {"translate": 1}]}],
       "coupled": [{"type": "equal", "matrix": [[1, 1, 1, 1]], "value": [1]},
                   {"type": "sorted-l1", "weights": [4, 3, 2, 1], "rules": [{"conjugate": true}, {"envelope": 1}]}]}
      """;

  @TempDir private Path folder;

  @Test
  void aProblemFile() throws IOException {
    Path file = Files.writeString(folder.resolve("problem.json"), PROBLEM);
    damage(file, "solve", "custom", file, "--max-epochs", 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "svm|a 1:1 9999999:2/b 2:1/c 1:-1|--C=1",
        "logistic|1 1:1 2:2/-1 1:-1/1 2:-1|--alpha=0.1",
        "quantile|a,b,y/1,2,3/2,1,0/4,4,1|--quantile=0.3",
        "tv-l1|a,b,y/1,2,3/2,1,0/4,4,1|--shape=2,1"
      })
  void aModelOrACheckpoint(String problem, String rows, String option) throws IOException {
    Path data = Files.writeString(folder.resolve("data"), rows.replace('/', '\n'));
    Path model = folder.resolve("model.json");
    Path saved = folder.resolve("checkpoint.json");
    Run.of("solve", problem, data, option, "--out", model, "--checkpoint", saved);
    damage(model, "predict", model, data, "--json");
    damage(model, "solve", problem, data, option, "--warm-start", model, "--max-epochs", 5);
    damage(saved, "solve", problem, data, option, "--checkpoint", saved, "--max-epochs", 5);
  }

  private static void damage(Path file, Object... command) throws IOException {
    String whole = Files.readString(file);
    assertThat(Run.of(command).code()).isIn(0, 3);
    int count = Integer.getInteger("mutations", 20);
    int refused = 0;
    List<String> faults = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      String damaged = new JsonDamage(new SplittableRandom(seed)).to(whole);
      Files.writeString(file, damaged, StandardCharsets.ISO_8859_1);
      Run run = Run.of(command);
      boolean isRefusal = run.code() == 2 && run.out().isEmpty();
      boolean isResult = run.code() != 2 && !run.out().isEmpty();
      if (!isRefusal && !isResult) {
        faults.add("seed " + seed + ": " + run.err() + damaged);
      }
      refused += isRefusal ? 1 : 0;
    }
    assertThat(faults).isEmpty();
    assertThat(refused).isPositive();
    Files.writeString(file, whole);
  }
}
