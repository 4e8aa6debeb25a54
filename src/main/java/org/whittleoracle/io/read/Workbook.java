package org.whittleoracle.io.read;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.IOUtils;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** Turns a sheet of an xlsx workbook into CSV, so that it is read as any other table is. */
final class Workbook {
  /** The most bytes of a workbook once it is unpacked, which is about a million short rows. */
  private static final long MAX_UNPACKED_BYTES = 1L << 28;

  /** The rows at the top of a sheet in which a header is looked for. */
  private static final int TITLE_ROWS = 31;

  /** A sheet has at most this many rows, whatever a damaged file says. */
  private static final int MAX_ROWS = 1 << 20;

  private Workbook() {}

  /** Takes the first visible sheet that has a header, or failing that the first of all. */
  static Source toCsv(Source source, TableHints hints) {
    try {
      requireSmallWorkbook(source);
      try (ReadableWorkbook book =
          new ReadableWorkbook(source.path().toFile(), new ReadingOptions(false, true))) {
        List<Sheet> sheets =
            book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        Sheet chosen = sheets.isEmpty() ? book.getFirstSheet() : sheets.get(0);
        for (Sheet sheet : sheets) {
          if (hasHeader(sheet, hints)) {
            chosen = sheet;
            break;
          }
        }
        if (sheets.size() > 1) {
          source.note("only the sheet '" + chosen.getName() + "' is read");
        }
        Sheet sheet = chosen;
        return source.converted(out -> write(sheet, out));
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException damaged) {
      throw source.error("is not a workbook that can be read; save it again, or as CSV");
    }
  }

  /** The sizes that a zip states may be false, so its entries are unpacked and counted. */
  private static void requireSmallWorkbook(Source source) throws IOException {
    try (ZipFile zip = new ZipFile(source.path().toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw source.error("is an archive, but no xlsx workbook; unpack it, or save it as CSV");
      }
      long left = MAX_UNPACKED_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = Source.unpack(zip, entry)) {
          left -= IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, left + 1);
        }
        if (left < 0) {
          throw new LimitException(
              source.name() + ": a workbook is limited to 256 MiB unpacked; save it as CSV");
        }
      }
    }
  }

  private static boolean hasHeader(Sheet sheet, TableHints hints) throws IOException {
    try (var rows = sheet.openStream()) {
      return rows.limit(TITLE_ROWS).anyMatch(row -> hints.known(texts(row)) > 1);
    }
  }

  /** Empty rows are written too, so that a line of the CSV is the row of the sheet. */
  private static void write(Sheet sheet, OutputStream out) throws IOException {
    CSVPrinter csv =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
            CSVFormat.DEFAULT);
    try (var rows = sheet.openStream()) {
      int written = 0;
      for (var remaining = rows.iterator(); remaining.hasNext(); written++) {
        var row = remaining.next();
        for (; written + 1 < Math.min(row.getRowNum(), MAX_ROWS); written++) {
          csv.println();
        }
        csv.printRecord(texts(row));
      }
    }
    csv.flush();
  }

  private static List<String> texts(Iterable<Cell> row) {
    List<String> texts = new ArrayList<>();
    row.forEach(cell -> texts.add(text(cell)));
    return texts;
  }

  /** A workbook stores 0.3 as 0.29999999999999999, which stands for its shortest decimal. */
  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return cell.getValue() instanceof BigDecimal number
        ? Rational.of(number.doubleValue()).toPlainString()
        : cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
  }
}
