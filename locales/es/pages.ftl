### Spanish. Machine-translated from English; it has not been checked by a native speaker.
###
### The pages. $site, the name of the site, can be used in any message.

# What this language calls itself.
language-name = Español
error-prefix = Error:
skip-to-content = Saltar al contenido
or = o
signed-in-as = Sesión iniciada como { $name }
go-home = Ir a la página de inicio
back-to-signin = Volver al inicio de sesión

seconds = { $count ->
    [one] 1 segundo
   *[other] { $count } segundos
}
minutes = { $count ->
    [one] 1 minuto
   *[other] { $count } minutos
}
hours = { $count ->
    [one] 1 hora
   *[other] { $count } horas
}
days = { $count ->
    [one] 1 día
   *[other] { $count } días
}
date = { $day } { $month ->
    [1] ene
    [2] feb
    [3] mar
    [4] abr
    [5] may
    [6] jun
    [7] jul
    [8] ago
    [9] sept
    [10] oct
    [11] nov
   *[12] dic
} { $year }
time = { $date }, { $clock } UTC

## Fields

email-label = Dirección de correo
new-email-label = Nueva dirección de correo
login-label = Correo o nombre de usuario
username-label = Nombre de usuario
username-hint = De 3 a 39 letras, números, puntos, guiones o guiones bajos.
password-label = Contraseña
new-password-label = Nueva contraseña
current-password-label = Contraseña actual
password-hint = Al menos { $min } caracteres. Unas cuantas palabras sin relación funcionan bien.
remember-label = Recordarme
show-password = Mostrar
hide-password = Ocultar

## Home

home-title = Inicio
home-welcome = Te damos la bienvenida a { $site }
home-lead = Crea una cuenta solo con tu dirección de correo o inicia sesión en la que ya tienes.
home-hello = Hola, { $name }
home-signed-in = Iniciaste sesión con { $email }.
home-settings = Configuración de la cuenta
home-finish-setup = Terminar la configuración

## Signing up

signup-title = Crea tu cuenta
signup-lead = Escribe tu dirección de correo y te enviaremos un enlace para confirmarla.
signup-invited-lead = Las cuentas nuevas son por invitación. Si tienes una, escribe la dirección invitada para recibir un enlace nuevo.
signup-only-invited = Las cuentas nuevas son solo por invitación.
signup-only-domains = Las cuentas nuevas son solo para direcciones de { $domains } o por invitación.
signup-button = Registrarse
signup-link = Crear una cuenta
signup-have-account = ¿Ya tienes una cuenta?
resend-link = Reenviar enlace de confirmación
resend-title = Reenviar la confirmación
resend-lead = Escribe la dirección con la que te registraste y te enviaremos un enlace nuevo.
resend-button = Enviar un enlace nuevo
confirm-title = Confirma tu dirección de correo
confirm-button = Confirmar y continuar
setup-title = Configura tu cuenta
setup-lead = Tu dirección está confirmada. Un paso más y tu cuenta estará lista.
setup-button = Terminar la configuración
flash-set-up = Tu cuenta está lista.

## After asking for a link

sent-title = Revisa tu correo
sent-surely = Estamos enviando un mensaje a:
sent-if-known = Si esta dirección tiene una cuenta, le enviaremos un enlace:
sent-if-admitted = Si esta dirección puede registrarse o tiene una cuenta, va un mensaje de camino a:
sent-next = Para continuar, abre el enlace del mensaje en un plazo de { $lifetime }.
sent-allow-time = Si acabas de pedir otro enlace, el nuevo puede tardar { $wait }.
sent-nothing = ¿No llegó nada? Revisa la carpeta de spam o
sent-ask-again = pídelo de nuevo
sent-dev-inbox = No hay un servidor de correo configurado, así que los mensajes van a la bandeja de desarrollo.
sent-open-inbox = Abrir la bandeja

## Signing in and out

signin-title = Iniciar sesión
signin-no-account = ¿Primera vez aquí?
signin-with-password = Iniciar sesión con contraseña
signin-link-title = Iniciar sesión por correo
signin-link-lead = Te enviaremos un enlace para iniciar sesión sin contraseña.
signin-link-button = Recibir un enlace por correo
continue-title = Termina de iniciar sesión
continue-as = Vas a iniciar sesión como { $email }.
continue-remembered = La sesión seguirá abierta en este navegador durante { $time }.
invitation-title = Acepta tu invitación
invitation-lead = Escribe la dirección a la que se envió la invitación.
continue-elsewhere = Este enlace se pidió en otro navegador. Para demostrar que es tuyo, escribe la dirección a la que se envió.
switch-warning = Iniciaste sesión como { $name }, pero este enlace es de otra cuenta. Si continúas, se cerrará tu sesión y pasarás a esa cuenta.
sign-in-again = Hace tiempo que iniciaste sesión, así que necesitamos comprobar que eres tú antes de continuar.
signin-with = Continuar con { $provider }
provider-email-title = Un paso más
provider-email-lead = { $provider } no nos dio una dirección de correo tuya confirmada. Escribe una y abre en este navegador el enlace que te enviaremos.
provider-finish-lead = A partir de ahora, con { $provider } iniciarás sesión en la cuenta de:
signout-button = Cerrar sesión
signout-lead = Iniciaste sesión como { $name } en este navegador.
stay-signed-in = Mantener la sesión
flash-signed-out = Se cerró tu sesión.

## Resetting a password

forgot-link = ¿Olvidaste tu contraseña?
forgot-title = Restablece tu contraseña
forgot-lead = Escribe tu dirección de correo y te enviaremos un enlace para elegir una nueva contraseña.
forgot-button = Enviar enlace para restablecer
reset-title = Elige una nueva contraseña
reset-lead = Iniciarás sesión aquí y se cerrarán todas tus otras sesiones.
reset-button = Guardar e iniciar sesión
sign-out-first-title = Primero cierra sesión
sign-out-and-continue = Cerrar sesión y continuar

## The development inbox

inbox-title = Bandeja de desarrollo
inbox-lead = No hay un servidor de correo configurado, así que los mensajes llegan aquí, los más recientes primero. Solo este equipo puede abrir esta página.
inbox-empty = Aún no hay correos. Regístrate y el mensaje aparecerá aquí.
inbox-refresh = Actualizar
inbox-as-html = Ver como HTML

## Two-factor authentication, codes and passkeys

renew-title = Confirma que eres tú
renew-lead = Después volverás a donde estabas.
code-label = Código
recovery-code-label = Código de recuperación
sent-code-label = O escribe el código del mensaje
factor-title = Un paso más
factor-lead-app = Escribe el código que muestra tu app de autenticación.
factor-lead-passkey = Usa tu llave de acceso o escribe uno de tus códigos de recuperación.
factor-hint-recovery = Aquí también sirve un código de recuperación.
factor-lost = ¿Lo has perdido todo? Contacta con quienes gestionan { $site }.
passkey-signin = Iniciar sesión con una llave de acceso
passkey-use = Usar una llave de acceso
passkey-failed = Tu dispositivo no dio ninguna llave de acceso. Inténtalo de nuevo o usa otro método.

## Apps that sign in with this site

consent-title = ¿Permitir { $name }?
consent-lead = Esta aplicación quiere:
consent-unvetted = Esta aplicación eligió su propio nombre y { $site } no la ha revisado. Continúa solo si acabas de pedirle que se conecte.
consent-publisher = La publica { $host }.
consent-device = Continúa solo si un dispositivo tuyo muestra el código { $code }. Si alguien te lo envió, esa persona entraría en tu cuenta.
consent-destination = Después irás a { $host }
consent-allow = Permitir
consent-deny = No permitir
consent-resource = Usar { $url } en tu nombre
consent-org = Actuar por ti en la organización { $name }
consent-scope = Tener el permiso «{ $name }»
select-account-title = Elige una cuenta
select-account-lead = ¿Qué cuenta quieres usar en { $app }?
select-account-continue = Continuar como { $name }
select-account-switch = Usar otra cuenta
logout-bad-hint = La aplicación indicó una sesión que { $site } no reconoce, así que no te llevaremos de vuelta a ella.
logout-unregistered-uri = La aplicación indicó una dirección que no ha registrado en { $site }, así que no te llevaremos allí.
scope-openid = Reconocerte
scope-profile = Ver tu nombre, tu nombre de usuario y tus roles
scope-email = Ver tu dirección de correo
scope-groups = Ver tus roles
scope-offline_access = Mantener este acceso cuando no estés
device-title = Conectar un dispositivo
device-lead = Escribe el código que muestra tu dispositivo o programa.
device-code-label = Código
device-allowed = El dispositivo está conectado. Ya puedes volver a él.
device-denied = El dispositivo no se ha conectado.
user-code-wrong = Ese código es incorrecto, ya se usó o ha caducado. Revísalo o empieza de nuevo en el dispositivo.
app-not-for-you = Tu cuenta no tiene el rol que necesita esta aplicación.
