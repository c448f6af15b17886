package hashbang.runner.export;

import java.io.IOException;

/** The bytes of one file, which are read only when they are needed. */
interface EntryContent {
  byte[] read() throws IOException;
}
