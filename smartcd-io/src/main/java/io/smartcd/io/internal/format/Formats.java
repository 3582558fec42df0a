package io.smartcd.io.internal.format;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.ReadOptions;
import io.smartcd.io.internal.array.Nifti;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells a data set's format: by a signature, then by extension, then by the look of its lines. */
public final class Formats {
  private static final int SAMPLE = 1 << 14;
  private static final Pattern FEATURE = Pattern.compile("([-+.\\d]+|qid):[^:,;]*");

  private Formats() {}

  /** Looks at the start of a stream that supports mark, and leaves it unread. */
  public static ReadOptions.Format of(String name, InputStream bytes) throws IOException {
    bytes.mark(SAMPLE);
    byte[] start = bytes.readNBytes(SAMPLE);
    bytes.reset();
    String file = name.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz)$", "");
    String extension = file.substring(file.lastIndexOf('.') + 1);
    // Dropping the zero bytes makes UTF-16 and UTF-32 legible enough.
    String text = new String(start, StandardCharsets.ISO_8859_1).replace("\0", "");
    if (text.startsWith("\223NUMPY") || extension.equals("npy")) {
      return ReadOptions.Format.NPY;
    }
    if (Nifti.isHeader(start) || extension.equals("nii")) {
      return ReadOptions.Format.NIFTI;
    }
    return switch (extension) {
      case "csv", "tsv", "tab" -> ReadOptions.Format.TABLE;
      case "svm", "libsvm", "svmlight" -> ReadOptions.Format.LIBSVM;
      case "mtx" -> ReadOptions.Format.MTX;
      case "mps", "qps" ->
          throw new InvalidInputException(name + ": this is a programme, for 'lp' or 'qp'");
      default -> byLook(text);
    };
  }

  private static ReadOptions.Format byLook(String text) {
    if (text.lines().findFirst().orElse("").toLowerCase(Locale.ROOT).contains("%%matrixmarket")) {
      return ReadOptions.Format.MTX;
    }
    List<String> fields =
        text.lines()
            .flatMap(
                line ->
                    Pattern.compile("\\s+")
                        .splitAsStream(line.replaceFirst("#.*", "").strip())
                        .skip(1))
            .toList();
    long features = fields.stream().filter(field -> FEATURE.matcher(field).matches()).count();
    boolean unlabelled =
        fields.isEmpty() && text.lines().anyMatch(line -> FEATURE.matcher(line.strip()).matches());
    return 2 * features > fields.size() || unlabelled
        ? ReadOptions.Format.LIBSVM
        : ReadOptions.Format.TABLE;
  }
}
