package hashbang.directives.shebang;

import hashbang.reader.DirectiveValue;
import java.util.List;
import java.util.Optional;

/**
 * A script's first line.
 *
 * @param interpreter the file that the kernel runs
 * @param argument the rest of the line, which Linux passes as one argument
 * @param program the file name of what runs the script in the end; absent if env is given none
 */
public record Shebang(String interpreter, Optional<String> argument, Optional<String> program)
    implements DirectiveValue {
  @Override
  public String kind() {
    return "shebang";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        new Field("interpreter", interpreter),
        new Field("argument", argument.orElse(null)),
        new Field("program", program.orElse(null)));
  }
}
