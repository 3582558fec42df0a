package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.table.DelimitedText;
import io.smartcd.io.internal.table.LabelList;
import io.smartcd.io.internal.table.TableReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any bytes give data or the input exception. {@code -Dmutations=N} tries N of each format. */
class MutationTest {
  private static final List<String> WORDS =
      List.of(
          "-",
          "0",
          "-1",
          "e",
          "1e999",
          "nan",
          "2147483647",
          "99999999999",
          "900000",
          ":",
          ",",
          ";",
          "\"",
          "\n",
          "\r",
          " ",
          "#",
          "\0",
          "\377\377\377\177",
          "\0\0\0\200");
  private static final String MPS =
      """
      NAME t
      OBJSENSE
       MAX
      ROWS
       N cost
       L a
       E b
      COLUMNS
       m 'MARKER' 'INTORG'
       x cost 1 a 2
       m 'MARKER' 'INTEND'
       y cost 3 b 1
      RHS
       r a 4 cost 1
      RANGES
       r b -2
      BOUNDS
       UP u x 4
       FR u y
      QUADOBJ
       x x -1
      ENDATA
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "svm",
        "csv",
        "mtx",
        "npy",
        "nii",
        "mps",
        "svm.gz",
        "svm.bzip2",
        "svm.xz",
        "tsv",
        "array.mtx",
        "f2-version2.npy",
        "f8-version2-big.nii",
        "mask",
        "series",
        "labels",
        "constraints"
      })
  @Timeout(3600)
  void damagedBytesAreReadOrRefused(String format) throws IOException {
    byte[] whole = sample(format);
    read(whole, format);
    // These two decompressors clear megabytes for each file.
    int count = Integer.getInteger("mutations", 500) / (format.matches("svm.(bzip2|xz)") ? 20 : 1);
    int refused = 0;
    for (int seed = 0; seed < count; seed++) {
      try {
        read(mutated(whole, new SplittableRandom(seed)), format);
      } catch (InvalidInputException e) {
        refused++;
      } catch (RuntimeException | OutOfMemoryError e) {
        throw new AssertionError(format + ", seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(count / 20, count);
  }

  private static void read(byte[] bytes, String format) {
    InputStream in = new ByteArrayInputStream(bytes);
    Source source = Source.of(in, "t");
    ReadOptions quiet = ReadOptions.builder().warnings(warning -> {}).build();
    switch (format) {
      case "mps" -> Programs.read(in, "t.mps", warning -> {});
      case "series" -> Datasets.readSeries(in, "t", quiet);
      case "labels" -> LabelList.read(source).forRows(3, "data");
      case "constraints" ->
          source.readText(
              text ->
                  TableReader.constraints(
                      new DelimitedText(text, "t", warning -> {}), warning -> {}));
      case "mask" -> source.readBytes(all -> ImageReader.mask(ArrayStream.open(all, "t")));
      default -> Datasets.read(in, "t." + format, quiet);
    }
  }

  private static byte[] mutated(byte[] whole, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(whole, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      // Headers hold most of a format's rules.
      int at =
          random.nextInt(Math.min(text.length(), random.nextBoolean() ? 120 : Integer.MAX_VALUE));
      String word = WORDS.get(random.nextInt(WORDS.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.insert(at, word);
        case 2 -> text.replace(at, at + word.length(), word);
        case 3 -> text.delete(at, at + 1 + random.nextInt(8));
        case 4 -> text.insert(at, text.substring(random.nextInt(at + 1), at));
        default -> text.setLength(at);
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private byte[] sample(String format) throws IOException {
    if (format.equals("nii")) {
      Path file = folder.resolve("t.nii");
      Images.write(Image.of(Grid.of(2, 3), new double[] {1, 2, 3, 4, 5, 6}), file);
      return Files.readAllBytes(file);
    }
    if (format.contains("-") || format.equals("mask")) {
      return Files.readAllBytes(
          ForeignArraysTest.FILES.resolve(format.replace("mask", "mask.nii")));
    }
    if (format.startsWith("svm.")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream packed =
          new CompressorStreamFactory().createCompressorOutputStream(format.substring(4), bytes)) {
        packed.write(sample("svm"));
      }
      return bytes.toByteArray();
    }
    String header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 3), }\n";
    String text =
        switch (format) {
          case "svm" -> "+1 1:0.5 3:-2e1 # c\n-1 qid:2 2:1 10:7\n1\n-1 4:1 2:3\n";
          case "csv" -> "a title\n\"a\",b,y\n1.5,2,0\n3,\"4\",1\n-5,6e1,1\n";
          case "mtx" ->
              "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n1 1 2.5\n3 2 -1\n";
          case "npy" -> "\223NUMPY\1\0" + (char) header.length() + "\0" + header + "abcdefghijkl";
          case "tsv" -> "\ta\tb\ty\t\r\nq\t1,5\t2\tth\351\t\r\nr\t3\t\"4\"\t\"a\nb\"\t\r\n";
          case "array.mtx" -> "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n";
          case "series" -> "# note\nday level\n1 2.5\n2 NA\n3 -1e2\n";
          case "labels" -> "kind\nash\n\"elm\"\nash\n";
          case "constraints" -> "a;b;lower;upper\n1;0;;0,5\n2;1;-1;inf\n";
          default -> MPS;
        };
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
