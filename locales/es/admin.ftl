### Spanish. Machine-translated from English; it has not been checked by a native speaker.
###
### The admin pages.

admin-title = Panel
admin-link = Administración
admin-own-account = Tu cuenta
chart-title = Los últimos 30 días
chart-sign-ups = Registros
chart-sign-ins = Inicios de sesión
chart-failures = Contraseñas incorrectas
chart-day = Día (UTC)
chart-as-table = Como tabla
queue-title = Cola de correo
queue-waiting = En espera
queue-retrying = Reintentando
queue-failed = Sin más intentos
deeds-title = Últimos cambios de los operadores
by-operator = por { $name }
none = No hay

admin-accounts-title = Cuentas
search-label = Inicio de una dirección o un nombre de usuario, @dominio o ID
search-button = Buscar
search-nothing = Ninguna cuenta coincide.
filter-label = Mostrar
filter-all = Todas
filter-admin = Administrador
filter-locked = Bloqueada
filter-unconfirmed = Sin confirmar
invited = Invitada
account-number = Cuenta { $id }
action-lock = Bloquear
action-unlock = Desbloquear
action-sign-out = Cerrar todas las sesiones
action-send-reset = Enviar enlace para restablecer
action-promote = Hacer administrador
action-demote = Quitar rol de administrador
action-delete-open = Eliminar esta cuenta…
action-delete-lead = Se eliminará la cuenta con todo lo que contiene. No se puede deshacer.
action-delete = Eliminar definitivamente
flash-admin-deleted = Se eliminó la cuenta.

invitations-title = Invitaciones
invitations-lead = Una invitación permite registrar esa dirección aunque el registro esté limitado o cerrado. Dura 7 días; para retirarla, elimina su cuenta.
invitations-open = Cuentas aún sin confirmar
invite-button = Enviar una invitación
flash-invited = La invitación está en camino.

admin-mail-title = Correos fallidos
admin-mail-none = No hay correos fallidos.
mail-queued = En cola desde
mail-attempts = Intentos
mail-next = Próximo intento
mail-retry = Reintentar ahora
mail-retry-all = Reintentar todos ahora
flash-retried = Se está enviando de nuevo.
action-remove-factors = Quitar segundos factores
former-address-label = Dirección anterior
recovery-request = Alguien que lee { $email } bloqueó esta cuenta porque no pudo dar su segundo factor.
recovery-request-next = Averigua quién es titular. Si es quien la bloqueó, devuélvesela. Si ese buzón fue robado, desbloquea la cuenta.
give-back-open = Devolver esta cuenta a su titular…
give-back-lead = Para una cuenta de la que se ha apoderado otra persona. Esto la desbloquea, quita su contraseña, sus segundos factores y sus conexiones, anula todas sus sesiones, tokens, enlaces e invitaciones, y envía a su titular una forma de entrar.
give-back-label = Dirección de correo de su titular
action-give-back = Devolverla

## Editing accounts, and service keys

admin-edit-title = Editar
admin-edit-email = Una dirección nueva cierra todas sus sesiones, y se avisa a la anterior.
roles-label = Roles
unknown-role = No existe el rol «{ $name }».
no-magic-links = Estas cuentas no pueden entrar con un enlace.
service-keys-title = Claves de servicio
service-keys-lead = Con una clave de servicio, una aplicación puede hacer por la API de administración todo lo que puede un administrador. También puede crear administradores, así que trata la clave como la contraseña de uno.
service-key-new = Tu nueva clave
secret-shown-once = Copia el valor ahora. No volverá a mostrarse.
secret-copy = Copiar
service-key-name = ¿Qué la usará?
service-key-read-only = Solo lectura
service-key-create = Crear clave
service-key-revoke = Revocar
flash-key-revoked = La clave está revocada.
no-such-key = No existe esa clave.

## OpenID apps

admin-apps-title = Aplicaciones OpenID
admin-apps-lead = Estas aplicaciones pueden iniciar sesiones con OpenID Connect. Dales este emisor:
admin-app-secret = El secreto del cliente { $id }
admin-app-in-settings = De la configuración
admin-app-id = ID de cliente
admin-app-name = Nombre
admin-app-uris = URI de redirección
admin-app-uris-hint = Tal como las envía la aplicación, separadas por espacios.
admin-app-logout-uris = URI de redirección tras cerrar sesión (opcional)
admin-app-role = Solo para el rol
admin-app-everyone = Para todos
admin-app-public = Se ejecuta en dispositivos de usuarios y no puede guardar un secreto
admin-app-device = Puede iniciar sesión mostrando un código
admin-app-trusted = Es nuestra: no pedir consentimiento
admin-app-create = Registrar aplicación
admin-app-manage = Cambiar su secreto o eliminarla
admin-app-replace = Cambiar el secreto
admin-app-delete = Eliminar aplicación
flash-saved = El cambio se ha guardado.
