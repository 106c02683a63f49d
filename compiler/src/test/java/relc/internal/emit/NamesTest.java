package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void aCommentKeepsArithmeticAndCannotEnd() {
    String arithmetic = "X = 8760 * (1 - A) / B ^ 2 for n in nodes where load >= 5%";
    assertThat(Names.comment(arithmetic)).isEqualTo(arithmetic);
    assertThat(Names.comment("a */*/ \"\"\" \\u000a\n{@code"))
        .isEqualTo("a * / * / ''' ?u000a???code");
  }
}
