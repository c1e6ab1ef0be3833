package org.cdmcalc.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ods, mimetype content.xml META-INF/manifest.xml, OpenDocument",
    "xlsb, _rels/.rels xl/workbook.bin, binary workbook",
    "numbers, Index/Document.iwa, Numbers",
    "docx, _rels/.rels word/document.xml, Word",
    "zip, years.csv, zip archive",
    "xls, <html><table></table></html>, web page",
    "fods, <office:document/>, OpenDocument",
    "pdf, %PDF-1.7, PDF"
  })
  void everyCommandSaysWhatTheFileIsWhateverItsName(String ending, String content, String what)
      throws IOException {
    for (String name : List.of("book." + ending, "book.xlsx")) {
      Path file = folder.resolve(name);
      if (content.matches("[<%].*")) {
        Files.writeString(file, content);
      } else {
        Zips.write(
            Arrays.stream(content.split(" ")).collect(Collectors.toMap(part -> part, part -> "")),
            file);
      }
      for (Cli run :
          List.of(
              Cli.run("run", file),
              Cli.run("audit", file),
              Cli.run("map", file, "TOOL05"),
              Cli.run("regenerate", file, "-o", folder.resolve("out.xlsx")))) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(what);
      }
    }
  }
}
