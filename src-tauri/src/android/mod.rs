//! What only Android's own classes can do. They are called through JNI, so the app needs no Kotlin of its own.

pub(crate) mod bundles;

use jni::JNIEnv;
use jni::errors::Result as Jni;
use jni::objects::{JClass, JObject, JObjectArray, JString};
use standbook_field::crew::Refusal;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;
use tauri::{AppHandle, Manager};

const PATIENCE: Duration = Duration::from_secs(10);
/// `Intent.FLAG_GRANT_READ_URI_PERMISSION`.
const GRANT_READ: i32 = 1;

/// Runs on the activity's thread and waits for the answer, so it must not be called from there.
fn with_activity<T: Send + 'static>(
    app: &AppHandle,
    work: impl FnOnce(&mut JNIEnv<'_>, &JObject<'_>) -> Jni<T> + Send + 'static,
) -> Result<T, Refusal> {
    let window = app.get_webview_window("main").ok_or_else(|| Refusal::failed("the window is not open"))?;
    let (answer, answered) = mpsc::channel();
    let asked = window.with_webview(move |webview| {
        webview.jni_handle().exec(move |env, activity, _| {
            let outcome = env.with_local_frame(32, |env| work(env, activity));
            // An exception that is left pending ends the app at the next call.
            let _ = env.exception_clear();
            let _ = answer.send(outcome);
        });
    });
    asked.map_err(Refusal::failed)?;
    answered.recv_timeout(PATIENCE).map_err(Refusal::failed)?.map_err(Refusal::failed)
}

fn text_from(env: &mut JNIEnv<'_>, object: &JObject<'_>, method: &str) -> Jni<String> {
    let text = JString::from(env.call_method(object, method, "()Ljava/lang/String;", &[])?.l()?);
    Ok(env.get_string(&text)?.into())
}

/// There is no answer with no network, which Android would call metered.
pub(crate) fn is_link_metered(app: &AppHandle) -> Result<Option<bool>, Refusal> {
    with_activity(app, |env, activity| {
        let name = env.new_string("connectivity")?;
        let signature = "(Ljava/lang/String;)Ljava/lang/Object;";
        let manager = env.call_method(activity, "getSystemService", signature, &[(&name).into()])?.l()?;
        if env.call_method(&manager, "getActiveNetwork", "()Landroid/net/Network;", &[])?.l()?.is_null() {
            return Ok(None);
        }
        env.call_method(&manager, "isActiveNetworkMetered", "()Z", &[])?.z().map(Some)
    })
}

/// A folder on the memory card, if one is in. It is the only place off the tablet that an app may write to by path.
pub(crate) fn card_folder(app: &AppHandle) -> Option<PathBuf> {
    let own = with_activity(app, |env, activity| {
        let signature = "(Ljava/lang/String;)[Ljava/io/File;";
        let folders = env.call_method(activity, "getExternalFilesDirs", signature, &[(&JObject::null()).into()])?;
        let folders = JObjectArray::from(folders.l()?);
        // The first is on the tablet's own storage.
        for index in 1..env.get_array_length(&folders)? {
            let folder = env.get_object_array_element(&folders, index)?;
            if !folder.is_null() {
                return text_from(env, &folder, "getAbsolutePath").map(Some);
            }
        }
        Ok(None)
    });
    let folder = Path::new(&own.ok()??).join("SD");
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

/// Offers a file in the app's cache to messengers, Bluetooth and the like.
fn share(app: &AppHandle, path: &Path) -> Result<(), Refusal> {
    let path = path.to_string_lossy().into_owned();
    with_activity(app, move |env, activity| {
        let address = content_address(env, activity, &path)?;
        let action = env.new_string("android.intent.action.SEND")?;
        let intent = env.new_object("android/content/Intent", "(Ljava/lang/String;)V", &[(&action).into()])?;
        let media_type = env.new_string("application/octet-stream")?;
        env.call_method(&intent, "setType", "(Ljava/lang/String;)Landroid/content/Intent;", &[(&media_type).into()])?;
        let stream = env.new_string("android.intent.extra.STREAM")?;
        let signature = "(Ljava/lang/String;Landroid/os/Parcelable;)Landroid/content/Intent;";
        env.call_method(&intent, "putExtra", signature, &[(&stream).into(), (&address).into()])?;
        env.call_method(&intent, "addFlags", "(I)Landroid/content/Intent;", &[GRANT_READ.into()])?;
        let signature = "(Landroid/content/Intent;Ljava/lang/CharSequence;)Landroid/content/Intent;";
        let untitled = JObject::null();
        let given = [(&intent).into(), (&untitled).into()];
        let chooser = env.call_static_method("android/content/Intent", "createChooser", signature, &given)?.l()?;
        env.call_method(activity, "startActivity", "(Landroid/content/Intent;)V", &[(&chooser).into()])?.v()
    })
}

/// The `content:` address of a file, from the provider that Tauri's Android project declares.
fn content_address<'a>(env: &mut JNIEnv<'a>, activity: &JObject<'_>, path: &str) -> Jni<JObject<'a>> {
    let authority = format!("{}.fileprovider", text_from(env, activity, "getPackageName")?);
    let (authority, path) = (env.new_string(authority)?, env.new_string(path)?);
    let file = env.new_object("java/io/File", "(Ljava/lang/String;)V", &[(&path).into()])?;
    // JNI's own search knows only the system's classes here.
    let loader = env.call_method(activity, "getClassLoader", "()Ljava/lang/ClassLoader;", &[])?.l()?;
    let name = env.new_string("androidx.core.content.FileProvider")?;
    let provider = env.call_method(&loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", &[(&name).into()])?;
    let signature = "(Landroid/content/Context;Ljava/lang/String;Ljava/io/File;)Landroid/net/Uri;";
    let given = [activity.into(), (&authority).into(), (&file).into()];
    env.call_static_method(JClass::from(provider.l()?), "getUriForFile", signature, &given)?.l()
}
