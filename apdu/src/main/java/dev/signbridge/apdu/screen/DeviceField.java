package dev.signbridge.apdu.screen;

/** A label and its value in the device's own spelling, with the pages of a long value joined. */
public record DeviceField(String label, String value) {}
