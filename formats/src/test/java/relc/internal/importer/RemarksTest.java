package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.remarks;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Demand;
import relc.internal.model.Model;

/** What may change an answer is said, with a line that acts on it. */
class RemarksTest {
  private final Samples files;

  RemarksTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "in_service, True, False",
    "Status, Active, Planned",
    "BR_STATUS, 1, 0",
    "Out of service, no, yes",
    "note, leased, Under construction",
    "state, closed, open",
    "style, solid, invis"
  })
  void theLineForAnUnusedRowRemovesItAndEndsTheRemark(String column, String used, String unused) {
    String table =
        "from,to,p," + column + "\na,b,0.9," + used + "\nb,c,0.9," + used + "\nc,a,0.9," + unused;
    Matcher line =
        Pattern.compile("remove links where .*")
            .matcher(remarks(files.model(table, "import \"net\"")));
    assertThat(line.find()).isTrue();
    Model mended = files.model(table, "import \"net\"", line.group());
    assertThat(links(mended)).containsExactly("a--b 0.9", "b--c 0.9");
    assertThat(mended.remarks()).isEmpty();
    assertThat(files.model(table.replaceAll(unused + "$", used), "import \"net\"").remarks())
        .isEmpty();
  }

  @Test
  void circuitsAreCountedOnceUntilAsked() {
    String table = "from,to,p,Circuits\na,b,0.9,2\nb,c,0.8,";
    assertThat(remarks(files.model(table, "import \"net\"")))
        .contains("'circuits' is 2", "[parallel = circuits]");
    Model twice = files.model(table, "import \"net\" [parallel = circuits]");
    assertThat(links(twice)).containsExactly("a--b 0.9", "a--b/2 0.9", "b--c 0.8");
    assertThat(twice.remarks()).isEmpty();
  }

  @Test
  void oneLinkFromBothEndsIsEnoughForAWarning() {
    String list = "a b 0.9\nb a 0.9\nb c 0.9\nc d 0.9\nd e 0.9\ne a 0.9";
    assertThat(remarks(files.read(list)))
        .contains("warning: 1 of 5 links is listed from both ends");
    assertThat(remarks(files.model(list, "import \"net\" [merge = false]")))
        .doesNotContain("both ends");
  }

  @Test
  void aDemandsHopLimitAppliesOnceAsked() {
    String file = Samples.SNDLIB.replace("UNLIMITED", "3");
    String family = "measure R = reliability(a, b) for a, b in demands";
    assertThat(remarks(files.model(file, "import \"net\"", family)))
        .contains("warning: this demand has a hop limit", "[hop_limits = true]");
    Model limited = files.model(file, "import \"net\" [hop_limits = true]", family);
    assertThat(limited.demands()).containsExactly(new Demand.Pair(1, 0, 19, 3));
    assertThat(remarks(limited)).doesNotContain("hop limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Length (m) | 4500 | km(length) | 4.5
      Route [miles] | 10 | km(route) | 16.09344
      dist_ft | 1000 | km(dist_ft) | 0.3048
      MTBF (years) | 2 | hours(mtbf) | 17520
      MTBF (years) | 2 | hours("mtbf (years)") | 17520
      Repair (min) | 90 | hours(repair) | 1.5
      Outages (1/year) | 87.6 | per_hour(outages) | 0.01
      Faults per day | 12 | per_hour("faults per day") | 0.5
      Rate (FIT) | 500 | per_hour(rate) | 5e-7
      """)
  void aHeadingGivesItsUnit(String heading, String cell, String term, double converted) {
    String table = "from,to,p," + heading + "\na,b,0.9," + cell;
    Model model = files.model(table, "import \"net\"", "set links [capacity = " + term + "]");
    assertThat(model.network().links().get(0).capacity()).hasValue(converted);
    assertThat(model.remarks()).isEmpty();
    Model plain =
        files.model(
            table,
            "import \"net\"",
            "set links [capacity = " + term.substring(term.indexOf('(')) + "]");
    assertThat(plain.network().links().get(0).capacity()).hasValue(Double.parseDouble(cell));
    assertThat(remarks(plain)).contains("note", term);
  }

  @Test
  void aConversionNeedsAUnitThatFits() {
    String table = "from,to,Length (m),age\na,b,5,3";
    assertThatThrownBy(() -> files.model(table, "import \"net\"", "set links [q = hours(length)]"))
        .hasMessageContaining("is in m");
    assertThatThrownBy(() -> files.model(table, "import \"net\"", "set links [q = hours(age)]"))
        .hasMessageContaining("has no unit");
    assertThat(remarks(files.read("from,to,MTBF (years),MTTR (hours)\na,b,5,8")))
        .contains("hours(mtbf) / (hours(mtbf) + mttr)");
  }

  @Test
  void aSlipInAPositionCostsOnlyThatPosition() {
    Model model =
        files.model(
            "id,lat,lon\na,48,11\nb,49,11\nc,48,11500", "link a -- b -- c", "import nodes \"net\"");
    assertThat(model.network().links().get(0).length().orElseThrow())
        .isCloseTo(6371 * Math.PI / 180, within(1e-9));
    assertThat(model.network().links().get(1).length()).isEmpty();
    assertThat(remarks(model)).contains("net:4:1: warning");
  }
}
