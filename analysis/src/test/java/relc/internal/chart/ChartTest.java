package relc.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartTest {
  private static Document draw(String name, boolean logarithmic, double... y) throws Exception {
    Chart.Series line =
        new Chart.Series(
            name, IntStream.range(0, y.length).mapToObj(i -> new Chart.Point(i, y[i])).toList());
    String svg =
        new Chart(name, Chart.Axis.linear(name), new Chart.Axis(name, logarithmic), List.of(line))
            .svg();
    assertThat(svg).doesNotContain("NaN", "Infinity");
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(svg)));
  }

  private static String line(Document chart) {
    NodeList paths = chart.getElementsByTagName("path");
    return ((Element) paths.item(paths.getLength() - 1)).getAttribute("d");
  }

  @Test
  void namesStayText() throws Exception {
    Document chart = draw("<b>R&D</b>\0 100%s", false, 1, 2);
    assertThat(chart.getElementsByTagName("b").getLength()).isZero();
    assertThat(chart.getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo("<b>R&D</b>  100%s");
  }

  @Test
  void aLogAxisSpacesDecadesEvenlyAndSkipsWhatItCannotShow() throws Exception {
    assertThat(line(draw("Q", true, 1e-4, 1e-2, 0, Double.NaN, 1)))
        .matches("M\\S+ 364.0L\\S+ 204.0M\\S+ 44.0");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -3, 1e-320, 1e299, 0.9999999999999999})
  void aFlatLineLiesInsideThePlot(double value) throws Exception {
    String path = line(draw("R", false, value, Math.nextUp(value)));
    assertThat(Double.parseDouble(path.substring(path.lastIndexOf(' '))))
        .isStrictlyBetween(44.0, 364.0);
  }
}
