package dev.picospike.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The program's entry. */
public final class Main {
  /** Time for a stopped command to finish its step and write what it has. */
  private static final long STOP_SECONDS = 60;

  /** Time for any other to clear away its unfinished files. */
  private static final long ABANDON_SECONDS = 2;

  private Main() {}

  public static void main(String[] arguments) {
    // Options are parsed as text, so picocli need not look for these converters.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    TerminalProgress progress =
        new TerminalProgress(Boolean.getBoolean("picospike.terminal") ? System.err : null);
    CountDownLatch done = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  try {
                    if (!done.await(
                        progress.stop() ? STOP_SECONDS : ABANDON_SECONDS, TimeUnit.SECONDS)) {
                      System.err.println("Stopped before the results could be written.");
                    }
                  } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                  }
                }));
    int code;
    try {
      code = new Cli(System.out, System.err, progress).execute(arguments);
    } finally {
      done.countDown();
    }
    System.exit(code);
  }
}
