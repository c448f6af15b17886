package hashbang.scanner.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          The Apache Software License, Version 2.0 | '' | Apache-2.0
          ASLv2 | '' | Apache-2.0
          apache-2.0 | https://example.org/LICENSE | Apache-2.0
          Eclipse Public License (EPL) 2.0 | '' | EPL-2.0
          Eclipse Distribution License - v 1.0 | '' | BSD-3-Clause
          Common Public License Version 1.0 | '' | CPL-1.0
          The MIT License (MIT) | '' | MIT
          MIT No Attribution | '' | MIT-0
          GNU Lesser General Public License, version 2.1 or later | '' | LGPL-2.1-or-later
          GPL2 w/ CPE | '' | GPL-2.0-only WITH Classpath-exception-2.0
          MPL 2.0 or EPL 1.0 | '' | MPL-2.0 OR EPL-1.0
          (MIT AND Zlib) | '' | MIT AND Zlib
          GPL-2.0 | '' | GPL-2.0-only
          LGPL-2.1+ | '' | LGPL-2.1-or-later
          GPL-2.0-with-classpath-exception | '' | GPL-2.0-only WITH Classpath-exception-2.0
          GPL-3.0-with-GCC-exception | '' | GPL-3.0-only WITH GCC-exception-3.1
          StandardML-NJ | '' | SMLNJ
          The BSD License | https://opensource.org/licenses/BSD-3-Clause | BSD-3-Clause
          New BSD License | http://www.opensource.org/licenses/bsd-license.php | BSD-3-Clause
          LGPL | https://example.org/licenses/lgpl-2.1.txt | LGPL-2.1-only
          LGPL-3.0-or-later | https://www.gnu.org/licenses/lgpl-3.0.html | LGPL-3.0-or-later
          Frob's licence | http://www.apache.org/licenses/LICENSE-2.0.txt | Apache-2.0
          '' | https://www.mozilla.org/MPL/2.0/ | MPL-2.0
          https://opensource.org/license/mit/ | '' | MIT
          CDDL + GPLv2 with classpath exception | https://oss.oracle.com/licenses/CDDL+GPL-1.1 | CDDL-1.1 OR GPL-2.0-only WITH Classpath-exception-2.0
          GPL | https://www.gnu.org/software/classpath/license.html | GPL-2.0-only WITH Classpath-exception-2.0
          BSD | '' |
          BSD | http://www.opensource.org/licenses/bsd-license.php |
          Apache License | '' |
          GNU Lesser General Public License | http://www.gnu.org/licenses/lgpl.html |
          CDDL + GPLv2 with classpath exception | '' |
          Public Domain | '' |
          '' | https://github.com/example/zlib |
          MIT | http://www.apache.org/licenses/LICENSE-2.0 |
          EPL 1.0 | https://www.eclipse.org/legal/epl-2.0/ |
          Apache 3.0 | http://www.apache.org/licenses/LICENSE-2.0 |
          Acme Proprietary License | http://www.apache.org/licenses/LICENSE-2.0 |
          Apache 2.0 with Commons Clause | http://www.apache.org/licenses/LICENSE-2.0 |
          Similar to Apache License 2.0 | '' |
          MIT License, for noncommercial use | '' |
          Not MIT licensed | '' |
          BSD 2.0 | '' |
          Server Side Public License | http://www.apache.org/licenses/LICENSE-2.0 |
          Elastic License | http://www.apache.org/licenses/LICENSE-2.0 |
          专有许可证 | http://www.apache.org/licenses/LICENSE-2.0 |
          MIT | https://opensource.org/license/gpl-3-0 |
          MIT | https://www.gnu.org/licenses/agpl-3.0.de.html#text |
          '' | https://example.org/?u=https://opensource.org/licenses/MIT |
          Acme License | https://example.org/licensing/doc |
          FSL-1.1-ALv2 | '' | FSL-1.1-ALv2
          gpl-2.0 or mit | '' | GPL-2.0-only OR MIT
          Apache 2.0, MIT | '' |
          """)
  void readsANameAndAnAddressTogether(String name, String url, String expression) {
    assertThat(Declaration.choiceOf(List.of(new Declaration(name, url))).orElse(null))
        .isEqualTo(expression);
  }

  @Test
  void severalAreAChoiceAmongThoseThatAreUnderstood() {
    List<Declaration> all =
        List.of(named("EPL 2.0 or MIT"), named("Commercial"), named("MIT License"), named("ISC"));
    assertThat(Declaration.choiceOf(all)).hasValue("EPL-2.0 OR MIT OR ISC");
    assertThat(Declaration.choiceOf(List.of(named("MIT"), named("Commons Clause")))).isEmpty();
  }

  @Test
  void onlyAVagueOrBlankNameLeavesRoomForWhatAJarStates() {
    assertThat(named("BSD").admits("BSD-2-Clause")).isTrue();
    assertThat(named("").admits("MIT")).isTrue();
    assertThat(named("BSD").admits("Apache-2.0")).isFalse();
    assertThat(named("Frob's licence").admits("MIT")).isFalse();
  }

  private static Declaration named(String name) {
    return new Declaration(name, "");
  }
}
