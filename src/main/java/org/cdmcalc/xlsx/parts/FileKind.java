package org.cdmcalc.xlsx.parts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.text.TextFiles;

/** What a file is by its first bytes, whatever its name. */
public enum FileKind {
  ZIP,
  /** An .xls workbook, or a newer one with a password. */
  OLE2,
  OTHER;

  public static FileKind of(Path file) {
    TextFiles.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      return start.equals("PK\3\4") ? ZIP : start.equals("\u00D0\u00CF\u0011\u00E0") ? OLE2 : OTHER;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
