package relc.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerTest {
  private static final String MODEL =
"""
param up = 0.9
import "sites.csv"
import "base.rel"
default link [p = up]
link s -- a -- t
for i in 1 to 3 { link t -- n{i} [q = i / 10] }
terminals ends = s, t
measure R = reliability(ends)
""";

  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("sites.csv"), "from,to,Fibres\ns,New York,12\n");
    Files.writeString(
        folder.resolve("base.rel"), "# Shared.\nlink trunk: t -- depot [mttf = 999, mttr = 1]\n");
    editor = new Editor(folder.resolve("my n\u00e9t.rel"));
  }

  @AfterEach
  void stop() throws IOException {
    editor.hangUp();
    editor.exit.join();
  }

  @Test
  void diagnosticsComeAndGoWithTheText() throws InterruptedException {
    Diagnostic fault =
        editor
            .type("# A\r\nlink \"\uD83D\uDE00\" -- Ko\u0308ln [mtrr = 4, p = 0.9]")
            .diagnostics()
            .get(0);
    assertThat(fault.getSeverity()).isEqualTo(DiagnosticSeverity.Error);
    assertThat(fault.getMessage()).contains("unknown attribute 'mtrr'", "did you mean 'mttr'?");
    assertThat(editor.marked(fault.getRange())).isEqualTo("mtrr");
    assertThat(editor.type(MODEL).diagnostics()).isEmpty();
    assertThat(editor.type("for i in 1 to 9 { link a -- b{i} [p = i / 2] }").diagnostics())
        .singleElement()
        .extracting(Diagnostic::getMessage)
        .asString()
        .contains("i = 3");
    editor
        .server
        .getTextDocumentService()
        .didClose(new DidCloseTextDocumentParams(editor.document));
    assertThat(editor.diagnostics()).isEmpty();
  }

  @Test
  void aFaultInAnImportStandsAtItsLineOnceItIsSaved() throws Exception {
    assertThat(editor.type(MODEL).diagnostics()).isEmpty();
    Files.writeString(folder.resolve("base.rel"), "\nlink t -- depot [p = 2]\n");
    editor
        .server
        .getTextDocumentService()
        .didSave(
            new DidSaveTextDocumentParams(
                new TextDocumentIdentifier(folder.resolve("base.rel").toUri().toString())));
    Diagnostic fault = editor.diagnostics().get(0);
    assertThat(editor.marked(fault.getRange())).isEqualTo("\"base.rel\"");
    Location place = fault.getRelatedInformation().get(0).getLocation();
    assertThat(place.getUri()).endsWith("/base.rel");
    assertThat(place.getRange().getStart().getLine()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
"""
|set a [mttf = 9, mtrr = 1] ~ set a [mttf = 9, mttr = 1]
|measure S = reliability(s, NewYork) ~ measure S = reliability(s, "New York")
|mesure S = reliability(s, t) ~ measure S = reliability(s, t)
|set a [p = 0,9] ~ set a [p = 0.9]
|set a [p = 99.9] ~ set a [p = 99.9%]
|a -- depot ~ link a -- depot
|link a \u2013 depot ~ link a -- depot
|import "bse.rel" ~ import "base.rel"
|import "./bse.rel" ~ import "./base.rel"
|measure S = reliability(s, dept) ~ measure S = reliability(s, depot)
|link a -- 1.5 ~ link a -- "1.5"
""")
  void aQuickFixMendsItsFault(String typed, String mended) throws InterruptedException {
    assertThat(editor.type(MODEL + typed).fixed()).containsExactly(MODEL + mended);
    assertThat(editor.type(MODEL + mended).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"nn.csv, nn.csv", "sub/n.csv, sub/n.csv", "sub/deep.csv, sub/top.rel"})
  void aFaultStandsAtTheImportThatLeadsToIt(String faulty, String marked) throws Exception {
    Files.createDirectory(folder.resolve("sub"));
    Files.writeString(folder.resolve("sub/top.rel"), "import \"deep.csv\"\n");
    for (String file : List.of("n.csv", "nn.csv", "sub/n.csv", "sub/deep.csv")) {
      Files.writeString(
          folder.resolve(file), "from,to,p\na,b," + (file.equals(faulty) ? 7 : 0.5) + "\n");
    }
    editor.type(
        "import \"n.csv\"\nimport \"nn.csv\"\nimport \"sub/n.csv\"\nimport \"sub/top.rel\"");
    assertThat(editor.diagnostics())
        .filteredOn(fault -> fault.getSeverity() == DiagnosticSeverity.Error)
        .singleElement()
        .satisfies(
            fault -> {
              assertThat(editor.marked(fault.getRange())).isEqualTo('"' + marked + '"');
              assertThat(fault.getRelatedInformation().get(0).getLocation().getUri())
                  .isEqualTo(folder.resolve(faulty).toUri().toString());
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u2028", "\u2029", "# \u0085\u2028"})
  void onlyTheEditorsLineBreaksCount(String separator) throws Exception {
    String first = "param up = 0.9 " + separator + "link s -- t [p = up]\n";
    assertThat(editor.type(first + "link a -- t [mtrr = 1]").diagnostics())
        .singleElement()
        .extracting(fault -> editor.marked(fault.getRange()))
        .isEqualTo("mtrr");
    assertThat(editor.type(first.replace("up]", "u|p]")).hover().join()).contains("up = 0.9");
    assertThat(editor.type(first + "set |t [p = 1]").definitions())
        .singleElement()
        .extracting(place -> editor.marked(place.getRange()))
        .isEqualTo("t");
    assertThat(editor.type(first.strip() + separator + "mea|").completions())
        .extracting(item -> editor.after(item.getTextEdit().getLeft()))
        .contains(first.strip() + separator + "measure");
    Files.writeString(folder.resolve("base.rel"), first);
    assertThat(
            editor
                .type("import \"base.rel\"\nset |t [p = 1]")
                .definitions()
                .get(0)
                .getRange()
                .getStart())
        .isEqualTo(new Position(0, first.indexOf("t [")));
  }

  @Test
  void aSettingIsSpelledOut() throws InterruptedException {
    assertThat(editor.type("import \"base.rel\" [merge = true]").diagnostics().get(0).getMessage())
        .contains("'set' gives a param another value");
  }

  @Test
  void aHintThatGivesALineAddsIt() {
    assertThat(editor.type("|for i in 1 to up { node a }").fixed())
        .containsExactly("for i in 1 to up { node a }\nparam up = 0.9\n");
    assertThat(editor.type("|link a -- b").fixed())
        .containsExactly("link a -- b\ndefault link [p = 0.999]\n");
    assertThat(editor.type("|link a -- b [p =").fixed()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
"""
me| ~ measure link for ~ maximize s
plan p { | ~ maximize budget ~ link
plan p { maximize | ~ R ~ s up
plan p { upgrade links [| ~ cost per max ~ p
link a -- de| ~ depot n2 ends ~ up R trunk
remove | ~ trunk links ~ up
link a -- b [| ~ p mttf length fibres ~ lat up
node a [p = 0.9, | ~ lat x ~ fibres
link a -- b [p = min(1, | ~ up fibres exp ~ mttf s
for k in 1 to 2 { link a -- n{| ~ k up mod ~ s i
measure S = | ~ reliability ehc R up ~ s
measure S = ehc(s, | ~ t depot ~ R
measure S = ehc(s, t) [| ~ by ~ time p
measure S = 2 * (1 - ehc(s, | ~ t depot ~ R
measure S = ehc(s, t) * | ~ R mttf ~ s
measure S = 2 * R [| ~ label unit ~ hops
tit| ~ title ~ s
swi| ~ switch breaker tie ~ s
candidate | ~ valve links s ~ up
switch | ~ trunk links ~ up
candidate fuse links where fibres > 1 at | ~ from to s ~ trunk fibres
import | ~ valves links ~ s
import "x" [| ~ format sheet ~ p
radio lognormal [| ~ range psi ~ sigma
""")
  void completionOffersWhatFits(String typed, String offered, String absent) {
    assertThat(editor.type(MODEL + typed).completions().stream().map(CompletionItem::getLabel))
        .contains(offered.split(" ", -1))
        .doesNotContain(absent.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ne|", "\"New Y|", "\"New |\""})
  void aNameIsCompletedWithItsQuotes(String typed) {
    assertThat(editor.type(MODEL + "link a -- " + typed).completions())
        .filteredOn(item -> item.getLabel().equals("New York"))
        .singleElement()
        .extracting(item -> editor.after(item.getTextEdit().getLeft()))
        .isEqualTo(MODEL + "link a -- \"New York\"");
    assertThat(editor.type(MODEL + "# link a -- " + typed).completions()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
"""
set a [p = u|p] ~ t.rel ~ 0
set a [p = up|] ~ t.rel ~ 0
measure S = 1 - |R ~ t.rel ~ 7
measure S = reliability(|ends) ~ t.rel ~ 6
set |n2 [p = 1] ~ t.rel ~ 5
set s -|- a [p = 1] ~ t.rel ~ 4
for k in 1 to 2 { set n{|k} [p = 1] } ~ t.rel ~ 8
for k in 1 to 2 { set |n{k} [p = 1] } ~ t.rel ~ 5
set |trunk [p = 1] ~ base.rel ~ 1
set "New |York" [p = 1] ~ sites.csv ~ 1
import "ba|se.rel" ~ base.rel ~ 0
""")
  void aNameLeadsToItsDefinition(String typed, String file, int line) {
    Location place = editor.type(MODEL + typed).definitions().get(0);
    assertThat(place.getUri()).endsWith(file);
    assertThat(place.getRange().getStart().getLine()).isEqualTo(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
"""
measure |S = reliability(s, n3) ~ 0.567, 1 - value = 0.433
measure S = 2 * |R ~ 0.81, 1 - value = 0.19
measure |S = reliability(s, nowhere) ~ no value while the model has errors
measure |S = mttf(s, t) ~ no value:
risk r [q = 0.5] = |trunk, nowhere ~ link trunk: p = 0.999, q = 0.001, mttf = 999, mttr = 1
risk r [q = 0.5] = t |-- n2 ~ link t--n2: p = 0.8
node |a [q = 1e-9] ~ node a: p = 0.999999999
node a [p = |up] ~ param up = 0.9
node |ends ~ set ends: s, t
""")
  void aHoverGivesTheNumber(String typed, String shown) {
    assertThat(editor.type(MODEL + typed).hover().join()).contains(shown);
  }

  @Test
  void anEditCancelsALongEvaluationWhichHoldsUpNothing() throws InterruptedException {
    CompletableFuture<String> slow =
        editor
            .type(
"""
default link [p = 0.6]
for r in 1 to 19 { for c in 1 to 19 { link n{r + 1}_{c} -- n{r}_{c} -- n{r}_{c + 1} } }
measure |R = reliability(all)
""")
            .hover();
    assertThat(editor.definitions()).hasSize(1);
    assertThat(slow).isNotDone();
    assertThat(editor.type("link a -- b [p = 0.25]\nmeasure |R = reliability(all)").hover().join())
        .contains("0.25");
    assertThat(slow.join()).isEmpty();
  }

  @Test
  void noPlaceInATextThatIsBeingTypedFailsARequest() {
    String text = MODEL + "plan p {\n  require R >= 1 - up\n}\nremove nodes where x > 2";
    for (int length = 0; length <= text.length(); length++) {
      editor.type(text.substring(0, length) + "|");
      assertThatCode(
              () ->
                  List.of(
                          editor.completions(),
                          editor.definitions(),
                          editor.fixed(),
                          editor.hover().join())
                      .forEach(Objects::requireNonNull))
          .as(text.substring(0, length))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void theExitCodeSaysWhetherAShutdownCameFirst() throws IOException {
    editor.server.shutdown().join();
    editor.server.exit();
    assertThat(editor.exit.join()).isZero();
    Editor rude = new Editor(folder.resolve("other.rel"));
    rude.hangUp();
    assertThat(rude.exit.join()).isOne();
  }
}
