package dev.signbridge.testsupport.usb;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The calls of libumockdev that the mock bus needs. */
interface Umockdev extends Library {
  Pointer umockdev_testbed_new();

  String umockdev_testbed_get_root_dir(Pointer testbed);

  boolean umockdev_testbed_add_from_string(
      Pointer testbed, String devices, @Nullable Pointer error);

  boolean umockdev_testbed_load_ioctl(
      Pointer testbed, String node, String file, @Nullable Pointer error);

  boolean umockdev_testbed_detach_ioctl(Pointer testbed, String node, @Nullable Pointer error);

  int umockdev_testbed_get_dev_fd(Pointer testbed, String node);

  void umockdev_testbed_remove_device(Pointer testbed, String sysPath);

  void g_object_unref(Pointer testbed);
}
