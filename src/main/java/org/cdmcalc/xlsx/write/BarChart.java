package org.cdmcalc.xlsx.write;

import java.util.List;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisOrientation;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;
import org.jspecify.annotations.Nullable;

/** A chart of bars that reads its cells, and so follows edits. */
public final class BarChart {
  private static final int[] COLOURS = {0x1F3864, 0xC55A11, 0x7F7F7F, 0x548235};
  public static final int MOST_SERIES = COLOURS.length;

  /** What Excel's selection pane calls it. It tells this chart from one of the user's. */
  public static final String NAME = "cdmcalc chart";

  private final XSSFChart chart;
  private final XDDFBarChartData bars;

  BarChart(XSSFSheet sheet, int top, int height, int width, boolean lying) {
    chart =
        sheet
            .createDrawingPatriarch()
            .createChart(new XSSFClientAnchor(0, 0, 0, 0, 0, top, width, top + height));
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.getGraphicFrame().setName(NAME);
    chart.setAutoTitleDeleted(true);
    chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    var labelAxis = chart.createCategoryAxis(lying ? AxisPosition.LEFT : AxisPosition.BOTTOM);
    labelAxis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    XDDFValueAxis valueAxis = chart.createValueAxis(lying ? AxisPosition.TOP : AxisPosition.LEFT);
    valueAxis.setCrosses(AxisCrosses.AUTO_ZERO);
    valueAxis.setCrossBetween(AxisCrossBetween.BETWEEN);
    valueAxis
        .getOrAddMajorGridProperties()
        .setLineProperties(new XDDFLineProperties(fill(0xE0E0E0)));
    bars = (XDDFBarChartData) chart.createData(ChartTypes.BAR, labelAxis, valueAxis);
    bars.setBarDirection(lying ? BarDirection.BAR : BarDirection.COL);
    bars.setVaryColors(false);
    bars.setGapWidth(80);
    if (lying) {
      labelAxis.setOrientation(AxisOrientation.MAX_MIN);
      overlap();
    }
  }

  /** POI's own setOverlap needs a schema that its small jar lacks. */
  private void overlap() {
    try (XmlCursor cursor =
        chart.getCTChart().getPlotArea().getBarChartArray(0).getGapWidth().newCursor()) {
      String namespace = cursor.getName().getNamespaceURI();
      cursor.toEndToken();
      cursor.toNextToken();
      cursor.beginElement("overlap", namespace);
      cursor.insertAttributeWithValue("val", "100");
    }
  }

  /** The labels are in the sheet's first column, beside the cells, and the title is above these. */
  public void add(
      String title, List<String> labels, CellSeries cells, List<@Nullable Object> values) {
    int last = labels.size() - 1;
    var series =
        (XDDFBarChartData.Series)
            bars.addSeries(
                XDDFDataSourcesFactory.fromArray(
                    labels.toArray(String[]::new),
                    new CellSeries(cells.sheet(), cells.row(), 0, false).range(0, last, "")),
                XDDFDataSourcesFactory.fromArray(
                    values.toArray(Double[]::new), cells.range(0, last, "")));
    series.setTitle(
        title, new CellReference(cells.sheet(), cells.row() - 1, cells.column(), true, true));
    series.setFillProperties(fill(COLOURS[bars.getSeriesCount() - 1]));
    // Without this, Excel draws a negative bar in white.
    series.setInvertIfNegative(false);
  }

  public void plot(String axisTitle, String format) {
    XDDFValueAxis valueAxis = bars.getValueAxes().get(0);
    valueAxis.setTitle(axisTitle);
    valueAxis.setNumberFormat(format);
    chart.plot(bars);
  }

  private static XDDFSolidFillProperties fill(int rgb) {
    return new XDDFSolidFillProperties(
        XDDFColor.from(new byte[] {(byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb}));
  }
}
