package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code glm} and the options of tuning, through the command. */
class GlmCommandTest {
  private static final Path CLAIMS = Checkout.example("claims.csv");

  @TempDir Path folder;

  private static Run poisson(String command, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(command, "glm", CLAIMS, "--loss=poisson", "--exposure-column=years"),
                Stream.of(more))
            .toArray());
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }

  @Test
  void predictionsNeedTheExposureAndGrowWithIt() throws IOException {
    Path model = folder.resolve("model.json");
    poisson("solve", "--weight-column=doors", "--out", model);
    double[] means =
        Run.of("predict", model, table("years,age,area\n1,30,city\n3,30,city\n"), "--json")
            .json()
            .numbers("predictions");
    assertThat(means[1]).isCloseTo(3 * means[0], within(1e-12));
    Run.of("predict", model, table("age,area\n30,city\n"))
        .assertRefused("its exposure from the column 'years'");
    Run.of("predict", model, table("years,age,area\n0,30,city\n"))
        .assertRefused("row 1, column 'years'");
    Run far = Run.of("predict", model, table("years,age,area,claims\n1,-1e6,city,2\n"));
    assertThat(far.err()).contains("overflows");
    assertThat(far.out()).doesNotContain("NaN");
  }

  @Test
  void badInputIsRefusedWithItsPlace() throws IOException {
    Path bad = table("x,s,y\n1,1,2\n2,-1,0\n3,1,-1\n");
    Run.of("solve", "glm", bad, "--loss=poisson").assertRefused("row 3, column 'y'");
    Run.of("solve", "glm", bad, "--loss=gamma").assertRefused("row 2, column 'y'");
    Run.of("solve", "lasso", bad, "--weight-column=s").assertRefused("row 2, column 's'");
    Run.of("solve", "lasso", bad, "--offset-column=2").assertRefused("by its name");
    poisson("solve", "--penalty-factors=1,1").assertRefused("2 penalty factors, but 3 columns");
    poisson("solve", "--penalty-factors=1,x,1").assertRefused("neither a list");
    poisson("solve", "--penalty-factors=0,0,0").assertRefused("every penalty factor is 0");
    poisson("solve", "--penalty=l2", "--l1-ratio=0.5").assertRefused("l1 ratio");
    poisson("tune", "--metric=auc", "--values=1").assertRefused("no metric 'auc'");
    Path idle = table("x,s,g,y\n1,1,a,1\n2,1,b,1\n3,0,c,0\n");
    Run.of("solve", "logistic", idle, "--weight-column=s").assertRefused("class 0 has weight 0");
    Run.of("tune", "lasso", idle, "--weight-column=s", "--fold-column=g")
        .assertRefused("fold 3", "weight 0");
  }

  @Test
  void theOutputNamesTheRuleAndCountsTheFoldsOfAColumn() {
    Object[] words = {"--fold-column=doors", "--one-standard-error", "--path-length=6", "--json"};
    Document tuning = poisson("tune", words).json().document("tuning");
    assertThat(tuning.text("rule")).isEqualTo("one-standard-error");
    assertThat(tuning.integer("folds")).isEqualTo(4);
    List<Document> path = tuning.documents("path");
    Document least = Collections.min(path, Comparator.comparingDouble(step -> step.number("loss")));
    double limit = least.number("loss") + least.number("standardError");
    Document first =
        path.stream().filter(step -> step.number("loss") <= limit).findFirst().orElseThrow();
    assertThat(tuning.number("best"))
        .isEqualTo(first.number("value"))
        .isGreaterThan(least.number("value"));
    assertThat(poisson("tune", Arrays.copyOf(words, 3)).out())
        .contains("within one standard error", "in 4 folds");
  }

  @Test
  void aFitWithNoMinimiserIsWarnedOf() throws IOException {
    assertThat(
            Run.of("solve", "glm", table("x,y\n1,a\n2,b\n3,c\n"), "--loss=multinomial", "--alpha=0")
                .err())
        .contains("separable");
    assertThat(Run.of("solve", "glm", table("x,y\n1,0\n2,0\n"), "--loss=poisson").err())
        .contains("every target is 0");
  }
}
