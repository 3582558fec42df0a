import org.jspecify.annotations.NullMarked;

/** Excel workbooks as a format of tables. */
@NullMarked
module io.smartcd.xlsx {
  requires com.fasterxml.aalto;
  requires io.smartcd.api;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;

  provides io.smartcd.api.plugin.FormatProvider with
      io.smartcd.xlsx.XlsxFormat;
}
