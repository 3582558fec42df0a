package io.smartcd.spark.internal.command;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.check.Require;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.io.Datasets;
import io.smartcd.io.ReadOptions;
import io.smartcd.io.internal.partition.FileRules;
import io.smartcd.io.internal.partition.Stripes;
import io.smartcd.spark.internal.data.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one partition's stripes with the ordinary readers, and restores their line numbers. */
final class StripeReader {
  // The head must hold the sample that a table's layout is found from, and a whole row.
  private static final int HEAD_LINES = 128;
  private static final int MOST_HEAD_LINES = 1 << 19;
  private static final Pattern LINE = Pattern.compile("(?<=: line |on line |but line )\\d+");
  private static final Pattern DROPPED = Pattern.compile(": dropped (\\d+) incomplete rows");

  private final RemoteFile file;
  private final Reading reading;
  private final List<String> warnings = new ArrayList<>();
  private Stripes.Plan plan;
  private long dropped;

  StripeReader(RemoteFile file, Reading reading, long blockBytes, int partition, int partitions) {
    this.file = file;
    this.reading = reading;
    plan = new Stripes.Plan(HEAD_LINES, blockBytes, partition, partitions);
  }

  Parsed read() {
    try {
      ReadOptions.Format format =
          reading.format().orElseGet(() -> FileRules.format(file.open(), file.name()));
      Require.that(
          format == ReadOptions.Format.LIBSVM || format == ReadOptions.Format.TABLE,
          "%s: a solve on --spark reads LIBSVM files and tables",
          file.name());
      int shared = head(format).features().rows();
      // The head's rows and warnings are the first partition's.
      List<String> sharedWarnings = plan.partition() == 0 ? List.of() : List.copyOf(warnings);
      long sharedDropped = plan.partition() == 0 ? 0 : dropped;
      Dataset data = parse(plan, format);
      warnings.removeAll(sharedWarnings);
      Dataset own =
          plan.partition() == 0
              ? data
              : data.rows(IntStream.range(shared, data.features().rows()).toArray());
      return new Parsed(
          own, dropped - sharedDropped, warnings.stream().map(this::relocated).toList());
    } catch (InvalidInputException e) {
      String message = relocated(String.valueOf(e.getMessage()));
      Matcher line = LINE.matcher(message);
      return new Parsed(
          new Fault(line.find() ? Long.parseLong(line.group()) : Long.MAX_VALUE, message));
    }
  }

  /** Parses the head alone, and lengthens it while it is too short to stand for the file. */
  private Dataset head(ReadOptions.Format format) {
    while (true) {
      try {
        return parse(new Stripes.Plan(plan.headLines(), plan.blockBytes(), 0, 0), format);
      } catch (InvalidInputException e) {
        String message = String.valueOf(e.getMessage());
        boolean mayPass =
            Stream.of("no row", "every row", "a comma before three", "never closes")
                .anyMatch(message::contains);
        if (!mayPass || plan.headLines() >= MOST_HEAD_LINES) {
          throw e;
        }
        plan =
            new Stripes.Plan(
                8 * plan.headLines() + 1, plan.blockBytes(), plan.partition(), plan.partitions());
      }
    }
  }

  private Dataset parse(Stripes.Plan part, ReadOptions.Format format) {
    warnings.clear();
    dropped = 0;
    ReadOptions options = reading.options().format(format).warnings(this::note).build();
    return Stripes.parse(
        file.open(),
        file.name(),
        part,
        stripes -> {
          try {
            return Datasets.read(stripes, file.name(), options);
          } finally {
            // This takes the place of any error, which a cell cut in two would have caused.
            Require.that(
                format != ReadOptions.Format.TABLE || !stripes.splitsQuotes(),
                "%s: a quoted cell spans lines or a quote is unpaired, so the file cannot be split;"
                    + " use --partitions 1, or mend it",
                file.name());
          }
        });
  }

  private void note(String warning) {
    Matcher count = DROPPED.matcher(warning);
    if (count.find()) {
      dropped = Long.parseLong(count.group(1));
    } else {
      warnings.add(warning);
    }
  }

  /** Only a message costs a pass over the other partitions' lines. */
  private String relocated(String message) {
    return LINE.matcher(message)
        .replaceAll(line -> Long.toString(lineInFile(Long.parseLong(line.group()))));
  }

  private long lineInFile(long line) {
    return line <= plan.headLines()
        ? line
        : Stripes.lineInFile(file.open(), file.name(), plan, line);
  }
}
