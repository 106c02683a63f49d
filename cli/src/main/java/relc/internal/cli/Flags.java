package relc.internal.cli;

import org.jspecify.annotations.Nullable;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;

/** Writes the settings that a message mentions as the command line has them. */
final class Flags {
  private Flags() {}

  static String render(Diagnostic diagnostic) {
    return diagnostic.spelled(Flags::of).render();
  }

  static String of(Setting setting, @Nullable String value) {
    return setting == Setting.MEMORY
        ? "RELC_OPTS=-Xmx..."
        : "--" + setting.key() + (value == null ? "" : " " + value);
  }
}
