package org.whittleoracle.conformance.internal.hidden;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.whittleoracle.family.Given;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.internal.HiddenCase;

/**
 * One of our cases, as it is put to a program.
 *
 * @param c the case
 * @param cells the text of its row, by heading
 */
public record Question(HiddenCase c, Map<String, String> cells) {
  /** Returns the question for the numbers of an arm, of which a program is sent some. */
  static Question of(HiddenCase c, Optional<ArmType> type, Given sent) {
    Map<String, String> cells = new LinkedHashMap<>();
    type.ifPresent(letter -> cells.put("type", letter.name()));
    sent.numbers()
        .forEach((parameter, number) -> cells.put(parameter.toString(), number.toPlainString()));
    cells.put("belief", c.belief().value().toPlainString());
    cells.put("beta", c.criterion().beta().toPlainString());
    return new Question(c, cells);
  }
}
