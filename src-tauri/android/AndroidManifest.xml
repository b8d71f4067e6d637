<?xml version="1.0" encoding="utf-8"?>
<!-- Gradle merges this into the manifest that `tauri android init` writes. The geolocation plugin adds location. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" xmlns:tools="http://schemas.android.com/tools">
  <uses-permission android:name="android.permission.INTERNET" />
  <!-- To tell mobile data from Wi-Fi. -->
  <uses-permission android:name="android.permission.ACCESS_NETWORK_STATE" />
  <!-- A refusal is felt as well as seen. -->
  <uses-permission android:name="android.permission.VIBRATE" />

  <!-- The camera app takes photos, so this app needs no permission for them. From Android 11 it must ask to see it. -->
  <queries>
    <intent><action android:name="android.media.action.IMAGE_CAPTURE" /></intent>
  </queries>

  <!-- The system's backup would take the device's key off it, and bring back an old log that forks the new. -->
  <application android:allowBackup="false" tools:replace="android:allowBackup" />
</manifest>
