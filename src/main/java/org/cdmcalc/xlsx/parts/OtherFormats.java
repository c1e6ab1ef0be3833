package org.cdmcalc.xlsx.parts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.TextFiles;

/** Names a file that is no Excel workbook by what it is, whatever its name. */
public final class OtherFormats {
  private static final String SAVE = " Open it in Excel or LibreOffice, and save it as .xlsx.";
  private static final String OPEN_DOCUMENT =
      "This is an OpenDocument file, such as an .ods." + SAVE;

  private OtherFormats() {}

  /** Refuses a file that is of a format that can be named. Any other passes. */
  public static void refuse(Path file, String place) {
    FileKind kind = FileKind.of(file);
    if (kind == FileKind.ZIP) {
      try (Archive archive = Archive.open(file, place)) {
        refuse(archive.names(), place);
      } catch (IOException | IllegalArgumentException e) {
        throw Parts.damaged(place);
      }
    } else if (kind == FileKind.OTHER) {
      Optional<String> what = byStart(TextFiles.head(file));
      if (what.isPresent()) {
        throw new BadInputException(place, what.get());
      }
    }
  }

  /** The same, for a zip file with these parts. */
  static void refuse(Collection<String> parts, String place) {
    String what = "";
    if (parts.contains("content.xml") && parts.contains("META-INF/manifest.xml")) {
      what = OPEN_DOCUMENT;
    } else if (parts.contains("xl/workbook.bin")) {
      what = "This is a binary workbook, an .xlsb. Save it as .xlsx or .xlsm.";
    } else if (parts.contains("Index/Document.iwa")) {
      what = "This is a file of Apple's Numbers. Export it to Excel's .xlsx.";
    } else if (parts.contains("word/document.xml") || parts.contains("ppt/presentation.xml")) {
      what = "This is a Word or PowerPoint file, not a workbook.";
    } else if (parts.stream().noneMatch(part -> part.matches("(?i).*\\.rels|\\[Content_Types.*"))) {
      what = "This is a zip archive, not a workbook. Unpack it, and name what is inside.";
    }
    if (!what.isEmpty()) {
      throw new BadInputException(place, what);
    }
  }

  private static Optional<String> byStart(byte[] head) {
    String start =
        new String(head, 0, Math.min(head.length, 4096), StandardCharsets.ISO_8859_1)
            .replace("\0", "")
            .toLowerCase(Locale.ROOT);
    String what = null;
    if (start.isEmpty() && head.length == 0) {
      what = "This file is empty.";
    } else if (start.startsWith("%pdf")) {
      what = "This is a PDF file, not a workbook.";
    } else if (start.contains("<office:document")) {
      what = OPEN_DOCUMENT;
    } else if (start.contains("<html") || start.matches("(?s)\\W*<table.*")) {
      what = "This is a web page, not a workbook." + SAVE;
    } else if (start.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
      what = "This is an XML Spreadsheet of Excel 2003." + SAVE;
    }
    return Optional.ofNullable(what);
  }
}
