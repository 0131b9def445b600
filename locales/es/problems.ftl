### Spanish. Machine-translated from English; it has not been checked by a native speaker.
###
### What users are told when something is refused or goes wrong.

## Beside a field

email-missing = Escribe tu dirección de correo.
email-malformed = Escribe una sola dirección de correo, como nombre@example.com.
email-too-long = Una dirección de correo puede tener 254 caracteres como máximo.
email-unusual = No podemos enviar correo a una dirección con “{ $character }” antes de la @.
email-unchanged = Esa ya es tu dirección.
email-mismatch = Esa no es la dirección a la que se envió este enlace.
login-missing = Escribe tu dirección de correo o tu nombre de usuario.
username-length = El nombre de usuario debe tener de 3 a 39 caracteres.
username-characters = Usa solo letras de la a a la z (sin ñ ni tildes), números, puntos, guiones y guiones bajos.
username-taken = Ese nombre de usuario ya está en uso. Prueba con otro.
too-many-usernames = Has cambiado tu nombre de usuario demasiadas veces. Inténtalo de nuevo dentro de unas semanas.
password-missing = Escribe tu contraseña.
password-wrong = La contraseña no es correcta.
current-password-missing = Escribe tu contraseña actual.
current-password-wrong = Esa no es tu contraseña actual.
password-too-short = Esa contraseña es demasiado corta: usa al menos { $min } caracteres.
password-too-long = Esa contraseña es demasiado larga: usa { $max } caracteres como máximo.
password-common = Esa contraseña es muy común o se parece mucho a una que lo es, así que es fácil de adivinar.
password-leaked = Esta contraseña aparece en una filtración de datos. Elige otra.
password-keyboard = Esa contraseña sigue el orden del teclado, así que es fácil de adivinar.
password-repeats = Esa contraseña es repetitiva, así que es fácil de adivinar.
password-sequence = Esa contraseña es una secuencia como “abc” o “6543”, así que es fácil de adivinar.
password-dates = Esa contraseña se basa en una fecha o un año, así que es fácil de adivinar.
password-personal = Esa contraseña se basa en tu dirección, tu nombre de usuario o el nombre de este sitio, así que es fácil de adivinar.
password-simple = Esa contraseña es fácil de adivinar. Agrega una o dos palabras más.
token-name-bad = Ponle al token un nombre de una sola línea, de { $max } caracteres como máximo.
token-scopes-bad = Elige uno o más de estos permisos.
token-lifetime-bad = Elige uno de estos plazos.
picture-missing = Elige un archivo. Si ya lo hiciste, está vacío.
picture-too-large = Ese archivo supera los 15 MB. Elige uno más pequeño.
picture-too-many-pixels = Esa imagen mide { $width } × { $height } píxeles. El máximo es de 50 megapíxeles y 65535 píxeles por lado.
picture-too-much-memory = Esa imagen de { $width } × { $height } píxeles necesita demasiada memoria para descomprimirse, como ocurre con los WebP y los JPEG progresivos grandes. Redúcela, o guárdala como PNG o como JPEG no progresivo.
picture-format = Ese archivo no es una imagen JPEG, PNG ni WebP.
picture-heic = Esa imagen está en formato HEIC. Guárdala primero como JPEG, PNG o WebP.
picture-damaged = Esa imagen está dañada o incompleta y no se puede leer.

## Above a form

too-many-tokens = Tienes { $max } tokens, que es el máximo. Revoca uno primero.
too-many-address-changes = La dirección se ha cambiado demasiadas veces. Inténtalo de nuevo dentro de unos días.
too-many-changes = Hoy has hecho todos los cambios que permite una cuenta. Inténtalo de nuevo mañana.
too-many-memberships = Perteneces a todas las organizaciones que permite una cuenta. Sal primero de alguna.
too-many-apps = Has autorizado todas las aplicaciones que permite una cuenta. Quita primero alguna.
undo-link-open = La dirección de esta cuenta se cambió hace poco, y la anterior aún puede deshacer el cambio. Podrás eliminar la cuenta dentro de { $wait }.
cannot-lock = Esta cuenta no se puede bloquear porque es la única con permisos de administración. Contacta con quien gestiona el servidor de { $site }.
which-address = Indica la dirección de correo de quien es titular. Debe ser válida, y puede que más de una reclame esta cuenta.
needs-password-first = Primero crea una contraseña. Te la pediremos cuando confirmes la nueva dirección.
signup-closed = { $site } solo acepta cuentas nuevas por invitación.
signup-domain = Aquí solo pueden registrarse direcciones de ciertos dominios, y ese no es uno de ellos.
email-blocked = Este sitio no acepta direcciones de ese proveedor. Usa otra dirección.
not-admin = Solo los administradores pueden hacer eso.
last-admin = Es el último administrador. Primero haz administrador a alguien más.
no-such-account = Esa cuenta ya no existe.
has-account = Esa dirección ya tiene una cuenta.
unconfirmed = Esa cuenta aún no ha confirmado su dirección.
cannot-reset = Esa cuenta está bloqueada o este sitio no tiene una página para restablecer contraseñas.
no-account = No tienes una cuenta aquí y no se pueden crear cuentas de esta forma.
connect-first = Esta dirección ya tiene una cuenta. Inicia sesión con su contraseña y conecta el otro sitio desde ahí.
connected-already = Ese acceso está conectado a otra cuenta, o esta cuenta ya tiene uno de ese sitio.
last-way-in = Es tu única forma de iniciar sesión. Primero agrega una contraseña u otra conexión.
no-such-token = Ese token ya no existe.
no-match = El usuario y la contraseña no coinciden. Tras muchos intentos fallidos, la contraseña queda en pausa por un tiempo, pero puedes seguir usando un enlace de inicio de sesión.
no-passwords = { $site } no usa contraseñas. Inicia sesión de otra forma.
guesses-paused = Hubo demasiadas contraseñas incorrectas para esta cuenta. Inténtalo de nuevo en { $wait } o restablece la contraseña.
account-locked = Esta cuenta está bloqueada. Pide ayuda a los responsables de { $site }.
needs-factor = Esta cuenta usa la autenticación de dos factores y necesita el segundo factor para iniciar sesión.
cookie-lost = Iniciaste sesión, pero tu navegador no guardó la cookie. Permite las cookies de este sitio y ábrelo en { $url }.
no-pending-email = No hay ningún cambio de dirección pendiente.
signed-out = Tu sesión ya no está activa.
sign-out-first = Para pedir o usar este tipo de enlace, primero cierra sesión. Si ya tienes uno, seguirá siendo válido.
not-recent = No se cambió nada. Primero vuelve a iniciar sesión.
stale-form = El formulario había vencido, así que no se hizo nada. Envíalo de nuevo. Si sigues viendo este aviso, permite las cookies de este sitio.

## On a page of their own

request-id = Si pides ayuda, menciona este código:
get-new-link = Pedir un enlace nuevo
choose-another-address = Elegir otra dirección

dead-link-title = Este enlace ya no funciona
dead-link-text = Venció, ya se usó o llegó incompleto. Puedes pedir uno nuevo.
done-already-title = Eso ya está hecho
done-already-text = Esto ya se envió antes y funcionó. No se ha cambiado nada más.
not-saved-title = No se ha guardado
not-saved-text = Este paso ya se completó, quizá en otra pestaña u otro navegador. Sigue valiendo lo que elegiste entonces.
begun-elsewhere = Has iniciado sesión aquí, pero la aplicación espera en el navegador donde empezaste. Vuelve a él y escribe el código del correo o inicia sesión. Para usar la aplicación aquí, ábrela en este navegador.
done-title = Listo
finish-on-the-pages-title = Tu dirección está confirmada
finish-on-the-pages-text = Este sitio exige la autenticación en dos pasos, que la aplicación no puede configurar. Pide un enlace para iniciar sesión aquí y terminar tu cuenta.
dead-qr-code-title = Este código ya no funciona
dead-qr-code-text = Venció o ya se usó. Recarga la página de la imagen en tu equipo y escanea el código nuevo.
dead-unsubscribe-title = Este enlace ya no funciona
dead-unsubscribe-text = Está incompleto o la cuenta tiene una dirección nueva. Inicia sesión para elegir qué correos recibes.
file-too-large-title = Ese archivo es demasiado grande
file-too-large-text = Un archivo puede tener 15 MB como máximo. Vuelve atrás y elige uno más pequeño.
not-an-upload-title = No se pudo leer el archivo enviado
not-an-upload-text = Esta dirección acepta un solo archivo, en un formulario completo enviado como multipart/form-data.
lost-link-title = Abre el enlace de nuevo
lost-link-text = Este navegador no guardó la cookie que contiene tu enlace. Permite las cookies de este sitio y abre el enlace de nuevo, o cópialo en tu navegador habitual. Haberlo abierto no lo invalida.
address-taken-title = Esa dirección ya está en uso
address-taken-text = Otra cuenta ya confirmó esta dirección o aún puede recuperarla, así que tu cuenta conserva la que tiene.
not-found-title = Página no encontrada
not-found-text = No hay ninguna página en esta dirección. Revisa que esté bien escrita.
wrong-method-title = Eso no funciona aquí
wrong-method-text = Esta dirección no acepta ese tipo de solicitud.
cross-site-title = Eso vino de otro sitio
cross-site-text = El formulario no se envió desde { $site }, así que no se hizo nada. Abre la página aquí e inténtalo de nuevo.
too-large-title = Son demasiados datos
too-large-text = Un formulario admite 64 KB como máximo. Vuelve atrás, acorta lo que escribiste y envíalo de nuevo.
cut-off-title = El formulario llegó incompleto
cut-off-text = No se hizo nada. Vuelve atrás y envíalo de nuevo.
not-a-form-title = Eso no es un formulario
not-a-form-text = Esta dirección acepta formularios enviados como application/x-www-form-urlencoded.
not-text-title = No se pudo leer el formulario
not-text-text = Contiene algo que no es texto UTF-8. Vuelve atrás, escríbelo otra vez y envíalo de nuevo.
repeated-field-title = No se pudo leer el formulario
repeated-field-text = Contiene el mismo campo más de una vez. Recarga la página y envíalo de nuevo.
too-many-title = Demasiados intentos
too-many-text = Hubo muchas solicitudes desde tu red. Espera { $wait }, vuelve atrás e inténtalo de nuevo.
unavailable-title = Volvemos en un momento
unavailable-text = { $site } no puede responder ahora. Inténtalo de nuevo en { $wait }.
fault-title = Algo salió mal
fault-text = El error es nuestro y quedó registrado. Inténtalo de nuevo.
not-json-or-form-text = Envía los parámetros como application/json o application/x-www-form-urlencoded.
broken-json-text = El cuerpo de la solicitud no es un objeto JSON.
refused-title = Eso no funcionó
provider-failed-title = No se pudo iniciar sesión con el otro sitio
provider-failed-text = No respondió a tiempo o dio una respuesta que no podemos aceptar. Inténtalo más tarde o inicia sesión de otra forma.
provider-declined-title = Se canceló el inicio de sesión
provider-declined-text = El otro sitio no recibió permiso para decirnos quién eres, así que no se hizo nada.
unknown-trip-title = Vuelve a iniciar sesión
unknown-trip-text = Este inicio de sesión tardó demasiado, ya terminó o se empezó en otro navegador.
unknown-app-title = No reconocemos esta aplicación
unknown-app-text = Falta su auth_origin_url, o no es una dirección a la que { $site } pueda enviarte.
other-browser-title = Usa el navegador en el que empezaste
other-browser-text = Copia el enlace en el navegador donde lo pediste. Si no lo pediste, ignóralo.
dead-undo-title = Este enlace ya no funciona
dead-undo-text = Venció, ya se usó o se deshizo un cambio anterior. Si perdiste tu cuenta, contacta a los responsables de { $site }.
unknown-language = Elige uno de los idiomas de la lista.
not-allowed = Tu cuenta no tiene acceso a esta página.

## Second factors

code-missing = Escribe el código.
code-wrong = Ese código es incorrecto o ya se usó.
app-code-wrong = Ese código es incorrecto o ya se usó. Si uno nuevo también falla, el reloj del dispositivo con tu aplicación está desajustado: activa la hora automática.
codes-paused = Demasiados códigos incorrectos. Espera { $wait } o usa un código de recuperación.
mailed-code-wrong = Ese código es incorrecto o ya no sirve. Tras cinco intentos fallidos, solo sirve el enlace.
passkey-refused = No se aceptó esa llave de acceso. Puede que se haya quitado o que la página llevara mucho tiempo abierta.
passkey-name-bad = Un nombre tiene de 1 a 100 caracteres.
too-many-passkeys = Ya tienes el máximo de llaves de acceso. Quita una primero.
last-factor = Tu cuenta debe mantener la autenticación de dos factores. Añade otro factor antes de quitar este.
factor-overdue = Esta cuenta debe configurar primero la autenticación de dos factores. Inicia sesión en el sitio web para hacerlo.
halfway-lapsed-title = Ese inicio de sesión ha caducado
halfway-lapsed-text = Tardó más de diez minutos, se canceló o ya terminó. Si aún no has iniciado sesión, empieza de nuevo.

## Requests of apps

bad-app-request-title = Esta aplicación no está bien configurada
bad-app-request-text = No se ha compartido nada con ella. Avisa a quien la gestiona.
app-request-lapsed-title = Ha pasado demasiado tiempo
app-request-lapsed-text = Vuelve a la aplicación e inicia sesión desde allí otra vez.
