package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.remarks;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Model;

class UnitsTest {
  private final Samples files;

  UnitsTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  private Model model(String table, String attributes) {
    return files.model(table, "import \"net\"", "set links [" + attributes + "]");
  }

  /** Returns what some arithmetic gives for each link. */
  private List<Double> values(String table, String arithmetic) {
    return model(table, "capacity = 1 * " + arithmetic).network().links().stream()
        .map(link -> link.capacity().orElseThrow())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rate (1/km/yr); per_hour; 1",
        "rate (1/(km·a)); per_hour; 1",
        "rate [f/yr.km]; per_hour; 1",
        "rate (km⁻¹ a⁻¹); per_hour; 1",
        "rate (faults per 100 km-year); per_hour; 0.01",
        "rate (per 1,000 km and year); per_hour; 0.001",
        "rate (1/mile/year); per_hour; 0.621371192237334",
        "rate (FIT/km); per_hour; 8.76e-6",
        "rate (%/yr); per_hour; 0.01",
        "rate (failures per million hours); per_hour; 0.00876",
        "rate (10^-6/h); per_hour; 0.00876",
        "faults/km/yr; per_hour; 1",
        "failures_per_km_year; per_hour; 1",
        "annual failure rate; per_hour; 1",
        "repair (hours per outage); hours; 8760",
        "mtbf (Jahre); hours; 76737600",
        "length/m; km; 8.76",
        "mttrDays; hours; 210240",
        "length, m; km; 8.76"
      })
  void headingsGiveUnits(String heading, String function, double wanted) {
    String table = "from\tto\t" + heading + "\nA\tB\t8760";
    assertThat(values(table, function + "(\"" + heading + "\")").get(0))
        .isCloseTo(wanted, withinPercentage(1e-9));
    assertThat(remarks(model(table, "capacity = 2 * \"" + heading + "\"")).contains(function + "("))
        .isEqualTo(wanted != 8760);
  }

  @ParameterizedTest
  @CsvSource({"Capacity Gb/s", "cost/m", "r_ohm_per_km", "load (2020)", "peak (15 min)", "site_a"})
  void otherHeadingsDrawNoNote(String heading) {
    assertThat(remarks(model("from,to," + heading + "\nA,B,2", "p = 1 / \"" + heading + "\"")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "from,to,length|,,[m]|A,B,3000|B,C,500",
        "from,to,length|-,-,m|A,B,3000|B,C,500",
        "from,to,length|||Unit,,(m)|A,B,3000|B,C,500",
        "from,to,length|name,name,metres|A,B,3000|B,C,500",
        "from,to,length,unit|A,B,3000,m|B,C,0.5,km",
        "from,to,mttr,unit,Length (km),unit|A,B,1,h,3000,m|B,C,1,d,0.5,",
        "length_unit,from,to,length|m,A,B,3000|km,B,C,0.5",
        "from,to,length|A,B,3 km|B,C,500m",
        ",,Length|from,to,(m)|A,B,3000|B,C,500",
        "Bus,Bus,Length (m)|from,to|A,B,3000|B,C,500",
        "From,To,Route,|,,Length,Cost|,,m,EUR|A,B,3000,1|B,C,500,2"
      })
  void unitsStandInARowOrBesideTheValue(String table) {
    assertThat(values(table.replace('|', '\n'), "km(length)")).containsExactly(3.0, 0.5);
  }

  @Test
  void aUnitOfAnyRowDrawsItsNote() {
    assertThat(remarks(model("from,to,mttr,unit\nA,B,1,h\nB,C,2,days", "mttf = 9, mttr = mttr")))
        .contains("'mttr' is in days, and is used as it stands; hours(mttr)");
    assertThat(remarks(model("from,to,capacity,unit\nA,B,1,Gb/s\nB,C,2,Mb/s", "p = 0.9")))
        .contains("in gb/s and in mb/s");
  }

  @Test
  void durationsAreHoursOnceConverted() {
    String table = "from,to,mttr,wait (min)\nA,B,4:30,1:30\nB,C,36:00:36,0:36";
    assertThat(values(table, "hours(mttr)")).containsExactly(4.5, 36.01);
    assertThat(values(table, "hours(wait)")).containsExactly(0.025, 0.01);
    assertThatThrownBy(() -> values(table, "mttr")).hasMessageContaining("hours(mttr) reads it");
  }

  @Test
  void percentagesAreFractionsOrDrawANote() {
    assertThat(links(files.read("from,to,availability\n,,%\nA,B,99.5")))
        .containsExactly("A--B 0.995");
    assertThat(links(files.read("from,to,q,unit\nA,B,0.5,%\nB,C,0.5,-")))
        .containsExactly("A--B 0.995", "B--C 0.5");
    Model fractions = files.read("from,to,availability\n,,%\nA,B,0.995");
    assertThat(links(fractions)).containsExactly("A--B 0.995");
    assertThat(remarks(fractions)).contains("none of it is above 1");
    assertThat(remarks(files.read("from,to,p (%)\nA,B,0.995"))).contains("read as percentages");
    assertThat(remarks(files.read("from,to,availability_pct\nA,B,99")))
        .contains("[p = availability_pct / 100]");
    for (String heading : List.of("loss (%)", "loss %", "loss_pct", "loss in percent")) {
      String table = "from,to," + heading + "\nA,B,0.5";
      assertThat(remarks(model(table, "p = 1 - \"" + heading + "\""))).contains("/ 100");
      assertThat(remarks(model(table, "q = \"" + heading + "\" / 100"))).isEmpty();
    }
    assertThat(remarks(model("from,to,loss (%)\nA,B,0.5%", "q = loss"))).isEmpty();
  }

  @Test
  void aUnitOfAnotherKindDrawsANote() {
    String table = "from,to,rate (1/km/h),repair (h),down (h/yr),odd (per storm)\nA,B,0.1,8,0.5,1";
    assertThat(remarks(model(table, "lambda = per_hour(rate)"))).contains("* km(length)");
    assertThat(remarks(model(table, "lambda = repair"))).contains("'lambda' is per hour");
    assertThat(remarks(model(table, "q = down"))).contains("'q' is a probability");
    assertThat(remarks(model(table, "lambda = 2 * odd"))).contains("cannot convert");
    assertThat(remarks(model(table, "lambda = rate * 10, mttr = repair"))).isEmpty();
  }
}
