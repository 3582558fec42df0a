package io.smartcd.cli.process;

import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Prints warnings and errors as {@link Logging} does, without the time Logback takes to start. */
public final class QuietLogging implements SLF4JServiceProvider {
  private final IMarkerFactory markers = new BasicMarkerFactory();

  public QuietLogging() {}

  /** Makes this the process's log, unless the user has chosen or configured one. */
  public static void install() {
    if (System.getProperty("slf4j.provider") == null
        && System.getProperty("logback.configurationFile") == null) {
      System.setProperty("slf4j.provider", QuietLogging.class.getName());
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return WarningLogger::new;
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class WarningLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    WarningLogger(String name) {
      this.name = name;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      // Spark and Hadoop warn of much that is in order.
      return !name.startsWith("org.apache.");
    }

    @Override
    public boolean isErrorEnabled() {
      // On Ctrl-C Spark complains of each task that outlives its scheduler.
      return !name.startsWith("org.apache.") || !Interruption.isUnderWay();
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return WarningLogger.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable cause) {
      System.err.println("smartcd: " + MessageFormatter.basicArrayFormat(pattern, arguments));
    }
  }
}
