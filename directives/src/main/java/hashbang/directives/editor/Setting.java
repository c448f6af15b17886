package hashbang.directives.editor;

import java.util.Optional;

/**
 * One editor setting. It is only data: nothing evaluates it.
 *
 * @param name the variable or option
 * @param value its value; absent for one of Vim's flags
 */
public record Setting(String name, Optional<String> value) {}
