package org.whittleoracle.io.read;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.IOUtils;
import org.whittleoracle.number.InputException;

/** One XML part of a workbook, read element by element. Nothing that it refers to is fetched. */
final class Xml implements AutoCloseable {
  /** How a workbook writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Source source;
  private final ZipFile zip;
  private final XMLStreamReader reader;

  Xml(Source source, String part) {
    this.source = source;
    zip = source.zip();
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      reader = factory.createXMLStreamReader(Source.unpack(zip, part));
    } catch (IOException | XMLStreamException e) {
      IOUtils.closeQuietly(zip);
      throw damaged(source);
    }
  }

  static InputException damaged(Source source) {
    return source.error("is not a workbook that can be read; save it again, or as CSV");
  }

  /** Moves to the next element within the one of a name, and tells whether there is any. */
  boolean nextWithin(String outer) {
    try {
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT
            || event == XMLStreamConstants.END_ELEMENT && is(outer)) {
          return event == XMLStreamConstants.START_ELEMENT;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw damaged(source);
    }
  }

  /** Moves to the next element of the part. */
  boolean next() {
    return nextWithin("");
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** The value of an attribute in any namespace, or nothing. */
  String get(String attribute) {
    for (int k = 0; k < reader.getAttributeCount(); k++) {
      if (reader.getAttributeLocalName(k).equals(attribute)) {
        return reader.getAttributeValue(k);
      }
    }
    return "";
  }

  boolean isTrue(String attribute) {
    return get(attribute).equals("1") || get(attribute).equals("true");
  }

  /** The text of an element that holds no others. */
  @SuppressWarnings("purity") // The replacement only reads its match.
  String text() {
    try {
      String text = reader.getElementText();
      return !text.contains("_x")
          ? text
          : ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(String.valueOf(code.group(1)), 16))));
    } catch (XMLStreamException e) {
      throw damaged(source);
    }
  }

  /**
   * The text of a string, which may be in runs of several fonts, with a guide to its sound after
   * it.
   */
  String runs(String outer) {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (nextWithin(outer)) {
      phonetic |= is("rPh");
      text.append(is("t") && !phonetic ? text() : "");
    }
    return text.toString();
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(zip);
  }
}
