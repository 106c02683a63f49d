package relc.internal.emit;

import java.lang.module.ModuleFinder;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.model.Model;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** The name of an emitted class, and its package, which may be empty. */
public record JavaName(String packageName, String className) {
  private static final Set<String> KEYWORDS =
      words(
          """
          _ abstract assert boolean break byte case catch char class const continue default do double
          else enum extends false final finally float for goto if implements import instanceof int
          interface long native new null package private protected public return short static strictfp
          super switch synchronized this throw throws transient true try void volatile while""");

  /** Words that cannot name a class, and the classes that the emitted one uses. */
  private static final Set<String> TAKEN =
      words(
          """
          permits record sealed var yield java Arrays Collections Double IllegalArgumentException
          Integer List Math String StringTokenizer""");

  public JavaName {
    if (!isClassName(className)) {
      throw new InputException(
          null,
          "'" + Names.oneLine(className) + "' cannot be the name of the class",
          TAKEN.contains(className)
              ? "Java or the emitted code uses that name; choose another with " + Setting.CLASS
              : "use ASCII letters and digits, a letter first, as in "
                  + Setting.CLASS.with("Backbone"));
    }
    if (!packageName.isEmpty()
        && !Stream.of(packageName.split("\\.", -1)).allMatch(JavaName::isIdentifier)) {
      throw new InputException(
          null,
          "'" + Names.oneLine(packageName) + "' cannot be the name of a package",
          "join Java names with dots, as in " + Setting.PACKAGE.with("org.example"));
    }
    if ((packageName + ".").startsWith("java.")
        || (!packageName.isEmpty()
            && ModuleFinder.ofSystem().findAll().stream()
                .anyMatch(module -> module.descriptor().packages().contains(packageName)))) {
      throw new InputException(
          null,
          "the package '" + packageName + "' belongs to Java itself",
          "name one of your own, as in " + Setting.PACKAGE.with("org.example"));
    }
  }

  public static boolean isClassName(String name) {
    return isIdentifier(name) && !TAKEN.contains(name);
  }

  /** Returns a class name made from a model's file: TwoRoutes for two-routes.rel. */
  public static String classFor(Model model) {
    StringBuilder name = new StringBuilder();
    for (String word :
        Names.identifier(Subject.fileName(model).replaceFirst("\\.[^.]*$", "")).split("_", -1)) {
      name.append(word.isEmpty() ? "" : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
    return isClassName(name.toString()) ? name.toString() : "Network" + name;
  }

  private static boolean isIdentifier(String name) {
    return name.matches("[A-Za-z_$][A-Za-z0-9_$]*") && !KEYWORDS.contains(name);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+", -1));
  }
}
