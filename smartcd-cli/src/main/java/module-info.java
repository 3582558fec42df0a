import org.jspecify.annotations.NullMarked;

/** The smartcd command. */
@NullMarked
module io.smartcd.cli {
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires io.smartcd.io;
  requires java.desktop;
  requires org.knowm.xchart;
  requires org.slf4j;

  provides ch.qos.logback.classic.spi.Configurator with
      io.smartcd.cli.Logging;
}
