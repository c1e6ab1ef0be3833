package org.cdmcalc.render.word;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyles;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/** Named styles, so that what is pasted into another document takes on that document's look. */
final class WordStyles {
  static final String TITLE = "Title";
  static final String HEADING = "Heading";
  static final String EQUATION = "Equation";
  static final String TABLE_TEXT = "TableText";
  static final String TABLE = "TableGrid";

  private static final String BLUE = "<w:b/><w:color w:val='1F3864'/>";

  private WordStyles() {}

  static CTStyles all() {
    String lines =
        Stream.of("top", "left", "bottom", "right", "insideH", "insideV")
            .map(side -> "<w:" + side + " w:val='single' w:sz='4' w:space='0' w:color='BFBFBF'/>")
            .collect(Collectors.joining());
    String xml =
        """
        <w:styles xmlns:w='http://schemas.openxmlformats.org/wordprocessingml/2006/main'>\
        <w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii='Calibri' w:hAnsi='Calibri' w:cs='Calibri'/>\
        <w:sz w:val='20'/><w:lang w:val='en-GB'/></w:rPr></w:rPrDefault></w:docDefaults>\
        <w:style w:type='paragraph' w:default='1' w:styleId='Normal'><w:name w:val='Normal'/><w:qFormat/>\
        <w:pPr><w:spacing w:before='60' w:after='60'/></w:pPr></w:style>\
        <w:style w:type='table' w:styleId='TableGrid'><w:name w:val='Table Grid'/><w:tblPr>\
        <w:tblBorders>%s</w:tblBorders><w:tblCellMar><w:left w:w='70' w:type='dxa'/>\
        <w:right w:w='70' w:type='dxa'/></w:tblCellMar></w:tblPr></w:style>\
        """
                .formatted(lines)
            + paragraph(TITLE, "Title", "", BLUE + "<w:sz w:val='40'/>")
            + heading(1, 28)
            + heading(2, 23)
            + paragraph(EQUATION, "Equation", "<w:ind w:left='200'/>", "")
            + paragraph(
                TABLE_TEXT,
                "Table Text",
                "<w:spacing w:before='20' w:after='20'/>",
                "<w:sz w:val='17'/>")
            + "</w:styles>";
    try {
      return StylesDocument.Factory.parse(xml).getStyles();
    } catch (XmlException e) {
      throw new IllegalStateException("The styles are written out above", e);
    }
  }

  private static String heading(int level, int halfPoints) {
    return paragraph(
        HEADING + level,
        "heading " + level,
        "<w:keepNext/><w:spacing w:before='280' w:after='80'/><w:outlineLvl w:val='"
            + (level - 1)
            + "'/>",
        BLUE + "<w:sz w:val='" + halfPoints + "'/>");
  }

  private static String paragraph(String id, String name, String layout, String font) {
    return ("<w:style w:type='paragraph' w:styleId='%s'><w:name w:val='%s'/><w:basedOn"
            + " w:val='Normal'/><w:qFormat/><w:pPr>%s</w:pPr><w:rPr>%s</w:rPr></w:style>")
        .formatted(id, name, layout, font);
  }
}
