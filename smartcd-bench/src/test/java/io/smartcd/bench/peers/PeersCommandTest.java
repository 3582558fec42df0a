package io.smartcd.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParameterException;

class PeersCommandTest {
  private static final Host BARE = new Host(List.of(), null);

  @TempDir private Path folder;
  private final StringWriter out = new StringWriter();

  @Test
  void aQuickRunMeasuresOrSkipsEveryJobAndSavesWhatItPrints() throws IOException {
    run(BARE, "--quick");
    assertThat(results().flag("complete")).isTrue();
    assertThat(results().document("machine").text("processor")).isEqualTo("abacus");
    List<Document> jobs = results().documents("jobs");
    assertThat(jobs)
        .extracting(job -> job.text("name"))
        .containsExactly(
            "svm",
            "libsvm",
            "process",
            "quantile",
            "tv-l1",
            "lasso",
            "logistic",
            "poisson",
            "multinomial",
            "tune",
            "lp",
            "threads",
            "growth",
            "tables",
            "startup",
            "coupled",
            "coupled-large",
            "spacenet",
            "tv-denoise",
            "kernels");
    assertThat(jobs)
        .allMatch(job -> !job.document("skipped").keys().isEmpty() || !rows(job).isEmpty());
    assertThat(jobs.get(0).documents("verdicts").get(0).text("measured"))
        .startsWith("Geometric mean");
    Document svm = rows(jobs.get(0)).get(0);
    assertThat(svm.text("status")).isEqualTo("optimal");
    assertThat(svm.number("accuracy")).isLessThan(1.1e-6);
    assertThat(svm.number("ratio"))
        .isCloseTo(svm.number("peer time") / svm.number("ours"), withinPercentage(1e-6));
    assertThat(rows(jobs.get(11))).allMatch(row -> row.flag("bit-identical"));
    assertThat(folder.resolve("out/peers.md")).hasContent(out.toString());
  }

  @Test
  void absentPeersAreSkippedWithTheReason() throws IOException {
    run(BARE, "--quick", "--only", "libsvm,process,quantile,lasso,startup");
    assertThat(out.toString())
        .contains("svm-train is not installed", "liblinear-train is not installed")
        .contains("no Rscript loads glmnet", "smartcd.launcher is not set")
        .contains("no Rscript loads quantreg")
        .doesNotContain("Geometric mean");
  }

  @Test
  void setsAreFoundUnderTheDataFolderAndAbsentOnesAreSkipped() throws IOException {
    LibsvmFile.write(
        Generated.text(5_000), Files.createDirectory(folder.resolve("sets")).resolve("a8a"));
    run(BARE, "--data", folder.toString(), "--only", "svm", "--sets", "a8a,w8a");
    Document job = results().documents("jobs").get(0);
    assertThat(rows(job)).extracting(row -> row.text("set")).containsExactly("a8a");
    assertThat(job.document("skipped").keys()).containsExactly("w8a");
    assertThat(out.toString()).contains("over 1 of 5 sets", "no file w8a is under --data");
  }

  @Test
  void aProgrammeIsScoredAgainstItsFoldersOptimum() throws IOException {
    Path netlib = Files.createDirectory(folder.resolve("netlib"));
    Files.writeString(
        netlib.resolve("one.mps"),
        "NAME one\nROWS\n N cost\n G need\nCOLUMNS\n x cost 1 need 1\nRHS\n rhs need 3\nENDATA\n");
    Files.writeString(netlib.resolve("optimal.tsv"), "name\tvalue\none\t2\n");
    run(BARE, "--data", folder.toString(), "--only", "lp");
    Document job = results().documents("jobs").get(0);
    assertThat(job.document("skipped").keys()).contains("lp");
    assertThat(rows(job).get(0).number("error")).isCloseTo(0.5, within(1e-4));
    assertThat(rows(job).get(0).number("peer error")).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void aFailingCommandIsReportedAndInheritsNoHeapLimit() throws IOException {
    Path launcher =
        Files.writeString(
            folder.resolve("smartcd"),
            "#!/bin/sh\n"
                + "[ \"$1\" = --version ] && exit 0\n"
                + "echo \"options: $SMARTCD_JAVA_OPTS.\"\n"
                + "exit 1\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Files.createFile(Files.createDirectory(folder.resolve("examples")).resolve("clouds.svm"));
    run(
        new Host(List.of(), launcher),
        "--quick",
        "--only",
        "growth,startup",
        "--sets",
        "text-50k,clouds");
    assertThat(out.toString()).contains("exit 1 options: -Xmx35m.", "exit 1 options: .");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--only smv | unknown job 'smv'",
        "--only svm, | unknown job",
        "--only svm --sets wine | unknown set 'wine'",
        "--only svm,quantile --sets wine | none of the sets of job svm",
        "--data absent | no such folder",
        "--quick --data . | takes no --data",
        "--plugins . | Unknown option"
      })
  void badOptionsAreRefusedBeforeAnyWork(String arguments, String message) {
    assertThatThrownBy(() -> run(BARE, arguments.split(" ")))
        .isInstanceOfAny(InvalidInputException.class, ParameterException.class)
        .hasMessageContaining(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private void run(Host host, String... arguments) throws IOException {
    new PeersCommand()
        .run(
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            Document.builder().put("processor", "abacus").build(),
            host,
            Stream.concat(
                    Arrays.stream(arguments), Stream.of("--out", folder.resolve("out").toString()))
                .toArray(String[]::new));
  }

  private Document results() {
    return Json.read(Source.of(folder.resolve("out/peers.json")));
  }

  private static List<Document> rows(Document job) {
    return job.documents("tables").get(0).documents("rows");
  }
}
