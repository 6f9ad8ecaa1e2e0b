package org.tsmill.io.net.rtp;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;

/**
 * The shape of SMPTE 2022-1 FEC. Datagrams fill the matrix row by row.
 *
 * @param columns L
 * @param rows D
 * @param protectsRows whether rows get FEC as well as columns
 */
public record FecMatrix(int columns, int rows, boolean protectsRows) {
  public static final int COLUMN_PORT_OFFSET = 2;
  public static final int ROW_PORT_OFFSET = 4;
  static final int MAX_SIDE = 20;
  static final int MAX_SIZE = 100;

  private static final int MIN_SIDE = 4;
  private static final int DEFAULT_SIDE = 5;
  private static final Pattern SETTING = Pattern.compile("([ld])=(\\d{1,6})|row=([01])");

  /** Reads {@code prompeg=l=5:d=4}. A further {@code :row=0} leaves out the rows. */
  public static FecMatrix parse(String text) throws BadInputException {
    String[] parts = text.split("=", 2);
    if (!parts[0].equals("prompeg")) {
      throw misspelled(text);
    }
    int columns = DEFAULT_SIDE;
    int rows = DEFAULT_SIDE;
    boolean protectsRows = true;
    for (String each : parts.length == 2 ? parts[1].split(":", -1) : new String[0]) {
      Matcher setting = SETTING.matcher(each);
      if (!setting.matches()) {
        throw misspelled(text);
      } else if (setting.group(3) != null) {
        protectsRows = setting.group(3).equals("1");
      } else if (setting.group(1).equals("l")) {
        columns = Integer.parseInt(setting.group(2));
      } else {
        rows = Integer.parseInt(setting.group(2));
      }
    }
    if (columns < (protectsRows ? MIN_SIDE : 1) || rows < MIN_SIDE || !fits(columns, rows)) {
      throw new BadInputException(
          "FEC '"
              + text
              + "': l and d must be from 4 to 20, and l times d at most 100; with row=0, l may be from 1");
    }
    return new FecMatrix(columns, rows, protectsRows);
  }

  static boolean fits(int columns, int rows) {
    return columns <= MAX_SIDE && rows <= MAX_SIDE && columns * rows <= MAX_SIZE;
  }

  private static BadInputException misspelled(String text) {
    return new BadInputException(
        "FEC '" + text + "': expected prompeg=l=5:d=4, or prompeg=l=5:d=4:row=0 for columns only");
  }
}
